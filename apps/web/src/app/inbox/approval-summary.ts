import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Batch } from '@preprocessor/contracts';
import { TriangleAlert } from 'lucide';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { BatchNamePipe } from '../shared/display/batch-name';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';

const WARNINGS_SHOWN = 20;

/** One batch of a bulk approval: its figures, and the warnings that approving it accepts. */
@Component({
  selector: 'pp-approval-summary',
  imports: [Amount, BatchNamePipe, Icon, LoadState, PeriodPipe],
  templateUrl: './approval-summary.html',
  styleUrl: './approval-summary.css',
  host: { class: 'grow stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ApprovalSummary {
  readonly batch = input.required<Batch>();

  protected readonly icon = TriangleAlert;
  protected readonly warnings = new Loaded(() =>
    this.batch().warnings > 0
      ? request('GET /batches/:id/problems', {
          params: { id: this.batch().id },
          query: { severity: 'warning', limit: WARNINGS_SHOWN },
        })
      : null,
  );
}
