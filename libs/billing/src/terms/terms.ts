import type { Allocation } from '@preprocessor/contracts';
import { type Database, mapRead, readAfresh, rowsOf, sql, together } from '@preprocessor/database';
import { firstDay, groupBy, lastDay, taxRateIn } from '@preprocessor/pricing';
import { organisationOf } from '../organisation';
import { remembering } from '../remembering';
import type { KnownService } from './find-services';
import { loadHeldTerms, postedTermsOf, type Terms } from './held-terms';
import { type PriceList, priceListsOf } from './tariffs';
import { allocationOn, payersIn } from './tenures';

export interface TermsBook {
  /** Those that the service was posted on for the month, while that stands, and else set-up's. */
  of(service: KnownService, month: string): Terms;
  inSetUp(service: KnownService, month: string): Terms;
  /** The day on which a service ended, if that is before the month and it was given out again later. */
  disconnectedBefore(service: KnownService, month: string): string | null;
  priceListIn(month: string): PriceList;
  taxRateIn(month: string): string;
}

export async function loadTerms(
  db: Database,
  months: string[],
  services: KnownService[],
): Promise<TermsBook> {
  const ids = [...new Set(services.map(({ id }) => id))];
  const {
    priceListIn,
    allocations,
    posted,
    organisation: { taxRates },
  } = await readAfresh(
    db,
    together({
      priceListIn: priceListsOf(ids),
      allocations: allocationsOf(ids),
      posted: postedTermsOf(months, ids),
      organisation: organisationOf(db),
    }),
  );
  const rateIn = remembering((month: string) => taxRateIn(taxRates, month));

  const held = new Map<string, Map<string, Terms>>();
  for (const [month, own] of groupBy(posted, (each) => each.month))
    held.set(month, await loadHeldTerms(db, own, priceListIn(month)));

  function workOut(service: KnownService, month: string): Terms {
    const { id, serviceType, taxCode } = service;
    const { allocation, tenures } = payersIn(month, allocations.get(id) ?? [], service);

    return {
      allocation,
      tenures,
      tariff: priceListIn(month).tariffOf(service, allocation),
      serviceType,
      taxCode,
      taxRate: rateIn(month),
      held: false,
    };
  }

  const inMonth = remembering((month: string) =>
    remembering((service: KnownService) => workOut(service, month)),
  );
  const inSetUp = (service: KnownService, month: string) => inMonth(month)(service);

  function disconnectedBefore({ id }: KnownService, month: string) {
    const dated = allocations.get(id) ?? [];
    const until = dated.some((each) => each.until)
      ? allocationOn(dated, lastDay(month))[0]?.until
      : null;

    return until && until < firstDay(month) ? until : null;
  }

  return {
    of: (service, month) => held.get(month)?.get(service.id) ?? inSetUp(service, month),
    inSetUp,
    disconnectedBefore,
    priceListIn,
    taxRateIn: rateIn,
  };
}

function allocationsOf(ids: string[]) {
  const rows = rowsOf<Allocation & { serviceId: string }>(
    sql`SELECT service_id AS "serviceId", from_period AS "from", from_day AS "fromDay", until,
               customer,
               cost_centre AS "costCentre", percent::text
        FROM allocation WHERE service_id = ANY(${ids}) ORDER BY position`,
  );
  return mapRead(rows, (all) => groupBy(all, ({ serviceId }) => serviceId));
}
