import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { BatchDetail, HistoryEvent, Page } from '@preprocessor/contracts';
import { Loaded } from '../core/loaded';
import { SignIn } from '../core/sign-in';
import { PeriodPipe } from '../shared/display/pipes';
import { LEDGER_ROLES } from '../shell/navigation';
import { ImportProgress } from './files/import-progress';
import { OpenBatch } from './open-batch';

/** Says where the batch stands, and why. */
@Component({
  selector: 'pp-batch-notices',
  imports: [ImportProgress, PeriodPipe, RouterLink],
  templateUrl: './batch-notices.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchNotices {
  private readonly open = inject(OpenBatch);

  readonly batch = input.required<BatchDetail>();

  protected readonly seesLedger = inject(SignIn).hasRole(...LEDGER_ROLES);

  private readonly history = new Loaded<Page<HistoryEvent>>(
    () =>
      ['rejected', 'cancelled'].includes(this.batch().status)
        ? `${this.open.path()}/history`
        : null,
    () => ({ limit: 1000 }),
  );

  protected readonly ending = computed(() =>
    this.history.value()?.items.findLast(({ comment }) => comment),
  );
}
