import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { type BatchDetail, isOpen, isWorkedOut } from '@preprocessor/contracts';
import { SignIn } from '../core/sign-in';
import { RebillLinks } from '../rebill/rebill-links';
import { PeriodPipe } from '../shared/display/pipes';
import { LEDGER_ROLES } from '../shell/navigation';
import { DisputeNotice } from './disputes/dispute-notice';
import { ImportProgress } from './files/import-progress';
import { BatchHistory } from './history/batch-history';
import { RelatedBatches } from './related-batches';

/** Says where the batch stands, and why. */
@Component({
  selector: 'pp-batch-notices',
  imports: [DisputeNotice, ImportProgress, PeriodPipe, RebillLinks, RelatedBatches, RouterLink],
  templateUrl: './batch-notices.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchNotices {
  readonly batch = input.required<BatchDetail>();

  protected readonly history = inject(BatchHistory);
  protected readonly isOpen = isOpen;
  protected readonly isWorkedOut = isWorkedOut;
  protected readonly seesLedger = inject(SignIn).hasRole(...LEDGER_ROLES);

  /** The reason for asking for a batch is shown with what it does, so only a later one is said here. */
  protected readonly taskReason = computed(() => {
    const { input, reverses, task } = this.batch();
    if (!isWorkedOut(input) || reverses) return task?.reason;

    const asked = this.history.last('rebill-requested', 'dispute-requested');
    return asked && asked.comment !== task?.reason ? task?.reason : null;
  });
}
