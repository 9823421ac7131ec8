import { computed, inject, Injectable } from '@angular/core';
import { Loaded } from '../core/loaded';
import { type ApiRequest, request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { isPeriod } from '../shared/display/calendar';
import { UrlFilters } from '../shared/lists/url-filters';

/** The part of the ledger that is being looked at, which its entries and its reports share. */
@Injectable()
export class LedgerView {
  private readonly signIn = inject(SignIn);

  readonly filters = new UrlFilters({
    period: '',
    customer: '',
    supplier: '',
    serviceType: '',
    batch: '',
  });

  private readonly posted = new Loaded(() =>
    request('GET /batches', { query: { status: 'finalised', limit: 20 } }),
  );

  /** Until a period is chosen, the latest that was recently posted in is shown. */
  readonly query = computed(() => {
    const { period, ...others } = this.filters.values();
    const posted = this.posted.value()?.items.flatMap(({ postedPeriod }) => postedPeriod ?? []);
    const latest = posted?.sort().at(-1) ?? this.signIn.currentPeriod();

    return { ...others, period: isPeriod(period) ? period : latest };
  });

  readonly narrowed = computed(() =>
    Object.entries(this.query()).some(([name, value]) => name !== 'period' && value),
  );

  /** The request, once it is known which period to ask for. */
  once<Value>(wanted: ApiRequest<Value>): ApiRequest<Value> | null {
    return this.posted.ready() || this.posted.error() ? wanted : null;
  }

  widen(): void {
    this.filters.clear('customer', 'supplier', 'serviceType', 'batch');
  }
}
