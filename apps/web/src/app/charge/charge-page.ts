import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { DisputeList } from '../batch/disputes/dispute-list';
import { Disputing } from '../batch/disputes/disputing';
import { LineList } from '../batch/lines/line-list';
import { OpenBatch } from '../batch/open-batch';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { BatchNamePipe } from '../shared/display/batch-name';
import { isNil } from '../shared/display/figures';
import { ForMonth } from '../shared/display/for-month';
import { CHARGE_KIND_LABELS } from '../shared/display/labels';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, PeriodPipe, UsagePipe } from '../shared/display/pipes';
import { StatusBadge } from '../shared/display/status-badge';
import { TaxNamePipe } from '../shared/display/tax-name';
import { ChargeSplit } from './charge-split';
import { ChargeWorking } from './charge-working';

/** Answers "why is this amount here?", down to the rows of the supplier's file. */
@Component({
  selector: 'pp-charge-page',
  imports: [
    Amount,
    BatchNamePipe,
    ChargeSplit,
    ChargeWorking,
    CountPipe,
    DisputeList,
    ForMonth,
    LineList,
    LoadState,
    PeriodPipe,
    RouterLink,
    StatusBadge,
    TaxNamePipe,
    UsagePipe,
  ],
  providers: [Disputing, OpenBatch],
  templateUrl: './charge-page.html',
  styles: '.with-aside { --aside-width: 46% }',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargePage {
  readonly chargeId = input.required<string>();

  protected readonly open = inject(OpenBatch);
  protected readonly disputing = inject(Disputing);
  protected readonly isNil = isNil;
  protected readonly kinds = CHARGE_KIND_LABELS;
  protected readonly loaded = this.open.keepFresh(
    new Loaded(() =>
      request('GET /batches/:id/charges/:chargeId', {
        params: { id: this.open.id(), chargeId: this.chargeId() },
      }),
    ),
  );
}
