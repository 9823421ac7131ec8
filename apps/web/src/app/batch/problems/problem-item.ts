import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Problem } from '@preprocessor/contracts';
import { CircleAlert, TriangleAlert } from 'lucide';
import { Amount } from '../../shared/display/amount';
import { FieldChanges } from '../../shared/display/field-changes';
import { isNil } from '../../shared/display/figures';
import { Icon } from '../../shared/display/icon';
import { Disputing } from '../disputes/disputing';
import { OpenBatch } from '../open-batch';
import { MendServicesDialog } from './mend-services-dialog';

/** One problem, where it is, and the ways to mend it. */
@Component({
  selector: 'pp-problem-item',
  imports: [Amount, FieldChanges, Icon, RouterLink],
  templateUrl: './problem-item.html',
  styleUrl: './problem-item.css',
  host: { role: 'listitem' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProblemItem {
  readonly problem = input.required<Problem>();

  protected readonly open = inject(OpenBatch);
  protected readonly disputing = inject(Disputing);
  protected readonly isNil = isNil;
  protected readonly icons = { error: CircleAlert, warning: TriangleAlert };

  /** The parts of the problem's location that its message does not already include. */
  protected readonly place = computed(() => {
    const { message, file, row, column } = this.problem();
    const said = (text: string) => message.toLowerCase().includes(text.toLowerCase());

    return [
      file && !said(file) && file,
      row !== null && !said(`row ${row}`) && `row ${row}`,
      column && !said(column) && `column ${column}`,
    ]
      .filter(Boolean)
      .join(', ');
  });

  protected mend(): Promise<void> {
    return this.open.openDialog(MendServicesDialog, this.problem().service);
  }

  protected override(): Promise<void> {
    const { id, message } = this.problem();

    return this.open.postWithReason('POST /batches/:id/problems/:problemId/override', {
      params: { problemId: id },
      heading: 'Override this error?',
      message: `${message} It will become a warning, which the reviewer sees with your reason.`,
      action: 'Override',
    });
  }
}
