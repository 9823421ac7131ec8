import type { Allocation } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { firstDay, groupBy, lastDay, taxRateIn } from '@preprocessor/pricing';
import { loadOrganisation } from '../organisation';
import { remembering } from '../remembering';
import type { KnownService } from './find-services';
import { loadHeldTerms, type Terms } from './held-terms';
import { loadPriceLists, type PriceList } from './tariffs';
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
  const ids = services.map(({ id }) => id);
  const priceListIn = await loadPriceLists(db, ids);
  const allocations = await loadAllocations(db, ids);
  const { taxRates } = await loadOrganisation(db);
  const rateIn = remembering((month: string) => taxRateIn(taxRates, month));

  const held = new Map<string, Map<string, Terms>>();
  for (const month of months)
    held.set(month, await loadHeldTerms(db, month, ids, priceListIn(month)));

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

async function loadAllocations(db: Database, ids: string[]) {
  const rows = await query<Allocation & { serviceId: string }>(
    db,
    sql`SELECT service_id AS "serviceId", from_period AS "from", from_day AS "fromDay", until,
               customer,
               cost_centre AS "costCentre", percent
        FROM allocation WHERE service_id = ANY(${ids}) ORDER BY position`,
  );
  return groupBy(rows, ({ serviceId }) => serviceId);
}
