import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { type BatchDetail, isOpen } from '@preprocessor/contracts';
import { SignIn } from '../core/sign-in';
import { RebillLinks } from '../rebill/rebill-links';
import { PeriodPipe } from '../shared/display/pipes';
import { LEDGER_ROLES } from '../shell/navigation';
import { ImportProgress } from './files/import-progress';
import { BatchHistory } from './history/batch-history';
import { RelatedBatches } from './related-batches';

/** Says where the batch stands, and why. */
@Component({
  selector: 'pp-batch-notices',
  imports: [ImportProgress, PeriodPipe, RebillLinks, RelatedBatches, RouterLink],
  templateUrl: './batch-notices.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchNotices {
  readonly batch = input.required<BatchDetail>();

  protected readonly history = inject(BatchHistory);
  protected readonly isOpen = isOpen;
  protected readonly seesLedger = inject(SignIn).hasRole(...LEDGER_ROLES);

  /** A re-bill's own reason heads its comparison, so only a later one is said here. */
  protected readonly taskReason = computed(() => {
    const { input, reverses, task } = this.batch();
    if (input !== 'rebill' || reverses) return task?.reason;

    const asked = this.history.last('rebill-requested');
    return asked && asked.comment !== task?.reason ? task?.reason : null;
  });
}
