import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { BatchDetail, KeyedLine } from '@preprocessor/contracts';
import { Diff } from 'lucide';
import { EmptyState } from '../../shared/display/empty-state';
import { OpenBatch } from '../open-batch';
import { AdjustmentDialog } from './adjustment-dialog';
import { KeyedLines } from './keyed-lines';

@Component({
  selector: 'pp-adjustment-list',
  imports: [EmptyState, KeyedLines],
  templateUrl: './adjustment-list.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdjustmentList {
  readonly batch = input.required<BatchDetail>();

  protected readonly open = inject(OpenBatch);
  protected readonly icon = Diff;

  protected edit(line: KeyedLine | null): Promise<void> {
    return this.open.openDialog(AdjustmentDialog, line);
  }
}
