import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import type { ProposedRate } from '@preprocessor/contracts';
import { addMonths } from '@preprocessor/pricing';
import { Api } from '../../core/api';
import { Loaded } from '../../core/loaded';
import { Notices } from '../../core/notices';
import { request } from '../../core/request';
import { SignIn } from '../../core/sign-in';
import { Amount } from '../../shared/display/amount';
import { EmptyState } from '../../shared/display/empty-state';
import { formatCount } from '../../shared/display/figures';
import { LoadState } from '../../shared/display/load-state';
import { CountPipe, PeriodPipe } from '../../shared/display/pipes';
import { FormError } from '../../shared/forms/form-error';
import { PeriodSelect } from '../../shared/forms/period-select';
import { RecordPicker } from '../../shared/forms/record-picker';
import { Submission } from '../../shared/forms/submission';
import { Pager } from '../../shared/lists/pager';
import { UrlFilters } from '../../shared/lists/url-filters';
import { LocalPages } from '../list/local-pages';

const MOST_AT_ONCE = 1000;

/** Makes contract rates of the monthly prices that a supplier billed in a posted month. */
@Component({
  selector: 'pp-proposal-page',
  imports: [
    Amount,
    CountPipe,
    EmptyState,
    FormError,
    LoadState,
    Pager,
    PeriodPipe,
    PeriodSelect,
    RecordPicker,
    RouterLink,
  ],
  templateUrl: './proposal-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProposalPage {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);

  protected readonly submission = new Submission();
  protected readonly filters = new UrlFilters({
    supplier: '',
    period: addMonths(inject(SignIn).currentPeriod(), -1),
  });

  protected readonly proposal = new Loaded(() => {
    const query = this.filters.values();
    return query.supplier ? request('GET /contract-rate-proposal', { query }) : null;
  });
  private readonly proposed = computed(() => this.proposal.value()?.items ?? []);
  protected readonly pages = new LocalPages(this.proposed);

  /** A service that differs from its type may be the overcharge, so a person must choose it. */
  protected readonly chosen = linkedSignal(
    () => new Set(this.proposed().filter(({ usual }) => usual === null)),
  );

  protected toggle(rate: ProposedRate): void {
    const chosen = new Set(this.chosen());
    if (!chosen.delete(rate)) chosen.add(rate);
    this.chosen.set(chosen);
  }

  protected async add(): Promise<void> {
    const all = [...this.chosen()].map(
      ({ supplier, serviceType, service, chargeType, from, to, monthly }) => ({
        supplier,
        serviceType,
        service,
        chargeType,
        from,
        to,
        monthly,
      }),
    );

    const added = await this.submission.run(async () => {
      for (let at = 0; at < all.length; at += MOST_AT_ONCE) {
        const rates = all.slice(at, at + MOST_AT_ONCE);
        await this.api.call('POST /contract-rates/several', { body: { rates } });
      }
    });
    if (!added) return this.proposal.reload();

    this.notices.done(`Added ${formatCount(all.length, 'contract rate')}.`);
    await this.router.navigate(['/setup/contract-rates'], {
      queryParams: { supplier: this.filters.values().supplier },
    });
  }
}
