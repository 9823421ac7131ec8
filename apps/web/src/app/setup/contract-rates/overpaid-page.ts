import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Overpayment } from '@preprocessor/contracts';
import { groupBy, money, sum } from '@preprocessor/pricing';
import { Api } from '../../core/api';
import { Loaded } from '../../core/loaded';
import { Notices } from '../../core/notices';
import { request } from '../../core/request';
import { SignIn } from '../../core/sign-in';
import { Dialogs } from '../../shared/dialogs/dialogs';
import { Amount } from '../../shared/display/amount';
import { EmptyState } from '../../shared/display/empty-state';
import { formatAmount, formatCount } from '../../shared/display/figures';
import { LoadState } from '../../shared/display/load-state';
import { CountPipe, PeriodPipe } from '../../shared/display/pipes';
import { PeriodSelect } from '../../shared/forms/period-select';
import { RecordPicker } from '../../shared/forms/record-picker';
import { Pager } from '../../shared/lists/pager';
import { UrlFilters } from '../../shared/lists/url-filters';
import { LocalPages } from '../list/local-pages';

/** The posted charges that are above today's contract rates, ready to be disputed. */
@Component({
  selector: 'pp-overpaid-page',
  imports: [
    Amount,
    CountPipe,
    EmptyState,
    LoadState,
    Pager,
    PeriodPipe,
    PeriodSelect,
    RecordPicker,
    RouterLink,
  ],
  templateUrl: './overpaid-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OverpaidPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);

  protected readonly mayDispute = inject(SignIn).hasRole('keyer', 'supervisor');
  protected readonly filters = new UrlFilters({ supplier: '', contractRate: '', from: '', to: '' });
  protected readonly report = new Loaded(() =>
    request('GET /overpayments', { query: this.filters.values() }),
  );
  protected readonly pages = new LocalPages(() => this.report.value()?.items ?? []);
  protected readonly unchecked = new LocalPages(() => this.report.value()?.unchecked ?? [], 10);

  protected async dispute(rows: Overpayment[]): Promise<void> {
    const total = formatAmount(money(sum(rows.map(({ amount }) => amount))));
    // A bill is taken off as it is disputed, so that trying again after a refusal repeats none.
    const bills = groupBy(rows, ({ batch }) => batch.id);

    const done = await this.dialogs.askReason({
      heading: `Dispute ${total}`,
      message: `This opens ${formatCount(bills.size, 'batch', 'batches')} for review, to claim back the excess on ${formatCount(rows.length, 'charge')}.`,
      action: 'Dispute',
      initial: 'Billed above the contract rate.',
      run: async (reason) => {
        for (const [id, own] of bills) {
          await this.disputeBill(own, reason);
          bills.delete(id);
        }
      },
    });

    if (done) this.notices.done(`Sent ${total} of disputes for review.`);
    await this.report.reload();
  }

  private disputeBill(rows: [Overpayment, ...Overpayment[]], reason: string) {
    const { id, revision } = rows[0].batch;
    const items = rows.map(({ service, chargeType, forPeriod, amount }) => ({
      service,
      chargeType,
      forPeriod,
      amount,
    }));

    return this.api.call('POST /batches/:id/disputes/several', {
      params: { id },
      body: { revision, reason, items },
    });
  }
}
