import { computed, inject, Injectable } from '@angular/core';
import type { LedgerFilter } from '@preprocessor/contracts';
import { Loaded } from '../core/loaded';
import { type ApiRequest, request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { isPeriod } from '../shared/display/calendar';
import { UrlFilters } from '../shared/lists/url-filters';

const NARROWING = [
  'customer',
  'supplier',
  'serviceType',
  'serviceId',
  'costCentre',
  'batch',
] as const;

/** How the URL says which months are shown. */
export const rangeParams = (from: string, to: string) =>
  from === to ? { period: to, from: null, to: null } : { period: null, from, to };

/** The part of the ledger that is being looked at, which its entries and its reports share. */
@Injectable()
export class LedgerView {
  private readonly signIn = inject(SignIn);

  readonly filters = new UrlFilters({
    period: '',
    from: '',
    to: '',
    months: '',
    customer: '',
    supplier: '',
    serviceType: '',
    serviceId: '',
    costCentre: '',
    batch: '',
  });

  private readonly posted = new Loaded(() =>
    request('GET /batches', { query: { status: 'finalised', limit: 20 } }),
  );

  /** Until a period is chosen, the latest that was recently posted in is shown. */
  readonly query = computed(() => {
    const { period, from, to, months, ...others } = this.filters.values();
    const posted = this.posted.value()?.items.flatMap(({ postedPeriod }) => postedPeriod ?? []);
    const latest = posted?.sort().at(-1) ?? this.signIn.currentPeriod();

    const last = [to, period].find(isPeriod) ?? latest;
    const counted: LedgerFilter['months'] = months === 'for' ? months : undefined;

    return {
      ...others,
      from: isPeriod(from) && from < last ? from : last,
      to: last,
      months: counted,
    };
  });

  readonly severalMonths = computed(() => this.query().from !== this.query().to);

  readonly narrowed = computed(() => NARROWING.some((name) => this.query()[name]));

  /** The request, once it is known which period to ask for. */
  once<Value>(wanted: ApiRequest<Value>): ApiRequest<Value> | null {
    return this.posted.ready() || this.posted.error() ? wanted : null;
  }

  widen(): void {
    this.filters.clear(...NARROWING);
  }

  showMonths(from: string, to: string): void {
    this.filters.show(rangeParams(from, to));
  }
}
