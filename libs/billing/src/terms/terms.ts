import { type Allocation, GST_PERCENT, type TaxCode } from '@preprocessor/contracts';
import { type Database, query, sql, type Sql } from '@preprocessor/database';
import { groupBy, inForce, periodOf } from '@preprocessor/pricing';
import type { KnownService } from './find-services';
import { Snapshots } from './snapshots';
import { loadPriceLists, type PriceList, type Tariff } from './tariffs';

export type Portion = Pick<Allocation, 'customer' | 'costCentre' | 'percent'>;

/** How one service is priced and taxed in one month, and who pays. */
export interface Terms {
  tariff: Tariff;
  allocation: Portion[];
  serviceType: string;
  taxCode: TaxCode;
  /** The month's rate, in percent. */
  taxRate: string;
  /** Whether they come from a posting, and not from set-up. */
  held: boolean;
}

export interface TermsBook {
  /** Those that the service was posted on for the month, while that stands, and else set-up's. */
  of(service: KnownService, month: string): Terms;
  inSetUp(service: KnownService, month: string): Terms;
  priceListIn(month: string): PriceList;
  taxRateIn(month: string): string;
}

export async function loadTerms(
  db: Database,
  months: string[],
  services: KnownService[],
): Promise<TermsBook> {
  const ids = services.map(({ id }) => id);
  const priceListIn = await loadPriceLists(db);
  const allocations = await loadAllocations(db, ids);
  const taxRateIn = () => GST_PERCENT;

  const held = new Map<string, Map<string, Terms>>();
  for (const month of months)
    held.set(month, await loadHeldTerms(db, month, ids, priceListIn(month)));

  function inSetUp(service: KnownService, month: string): Terms {
    const { id, serviceType, taxCode, activeTo } = service;
    const dated = allocations.get(id) ?? [];
    const lastHolders =
      activeTo && periodOf(activeTo) < month ? inForce(dated, periodOf(activeTo)) : [];

    return {
      tariff: priceListIn(month).tariffOf(service),
      allocation: lastHolders.length > 0 ? lastHolders : inForce(dated, month),
      serviceType,
      taxCode,
      taxRate: taxRateIn(),
      held: false,
    };
  }

  return {
    of: (service, month) => held.get(month)?.get(service.id) ?? inSetUp(service, month),
    inSetUp,
    priceListIn,
    taxRateIn,
  };
}

type PostedShare = Portion & Pick<Terms, 'serviceType' | 'taxCode'>;

async function loadHeldTerms(db: Database, month: string, ids: string[], prices: PriceList) {
  const posted = await query<{
    serviceId: string;
    tariffId: string;
    taxRate: string;
    shares: [PostedShare, ...PostedShare[]];
  }>(
    db,
    sql`SELECT DISTINCT ON (c.service_id) c.service_id AS "serviceId", c.tariff_id AS "tariffId",
               c.tax_rate AS "taxRate", c.shares
        FROM batch b JOIN charge c ON c.batch_id = b.id
        WHERE ${mayChargeFor(month)} AND b.status = 'finalised' AND b.live
          AND coalesce(c.for_period, b.period) = ${month} AND c.kind = 'charge'
          AND c.service_id = ANY(${ids})
        ORDER BY c.service_id, b.finalised_at, c.position`,
  );
  const tariffs = await new Snapshots().load<Tariff>(
    db,
    posted.map(({ tariffId }) => tariffId),
  );

  // Nothing was priced on a plan that had no version, so there is nothing of it to hold.
  for (const rule of [...tariffs.values()].flat()) rule.plan ??= prices.planOf(rule.ratePlan);

  return new Map(
    posted.map(({ serviceId, tariffId, taxRate, shares }): [string, Terms] => {
      const [{ serviceType, taxCode }] = shares;
      return [
        serviceId,
        {
          tariff: tariffs.get(tariffId) ?? [],
          allocation: shares,
          serviceType,
          taxCode,
          taxRate,
          held: true,
        },
      ];
    }),
  );
}

/** Whether the row `b` is a batch for the month, or one that may catch up on it. */
const mayChargeFor = (month: string): Sql =>
  sql`(b.period = ${month} OR b.input = 'automatic-stored' AND b.period > ${month})`;

async function loadAllocations(db: Database, ids: string[]) {
  const rows = await query<Portion & { serviceId: string; from: string }>(
    db,
    sql`SELECT service_id AS "serviceId", from_period AS "from", customer,
               cost_centre AS "costCentre", percent
        FROM allocation WHERE service_id = ANY(${ids}) ORDER BY position`,
  );
  return groupBy(rows, ({ serviceId }) => serviceId);
}
