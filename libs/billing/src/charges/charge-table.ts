import {
  type BatchRow,
  type Columns,
  copyInto,
  type Database,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { contentId, contentIdOfEach } from '../content-id';
import type { PricedCharge } from './charge';
import type { Figures } from './price-input';

const COLUMNS: Columns<[number, PricedCharge]> = {
  position: ([position]) => position,
  id: ([, charge]) => charge.id,
  kind: ([, charge]) => charge.kind,
  service: ([, charge]) => charge.service,
  service_id: ([, charge]) => charge.serviceId,
  charge_type: ([, charge]) => charge.chargeType,
  for_period: ([, charge]) => charge.forPeriod,
  description: ([, charge]) => charge.description,
  date_from: ([, charge]) => charge.dateFrom,
  date_to: ([, charge]) => charge.dateTo,
  lines: ([, charge]) => charge.lines,
  quantity: ([, charge]) => charge.quantity,
  unit: ([, charge]) => charge.unit,
  priced: ([, charge]) => charge.priced,
  rate_plan: ([, charge]) => charge.ratePlan,
  rate_plan_name: ([, charge]) => charge.ratePlanName,
  tariff_id: ([, charge]) => charge.tariffId,
  cost: ([, charge]) => charge.cost,
  revenue: ([, charge]) => charge.revenue,
  tax: ([, charge]) => charge.tax,
  tax_rate: ([, charge]) => charge.taxRate,
  posted_before: ([, charge]) => charge.postedBefore && JSON.stringify(charge.postedBefore),
  terms: ([, charge]) => charge.terms && JSON.stringify(charge.terms),
  corrects_id: ([, charge]) => charge.correctsId,
  withheld: ([, charge]) => charge.withheld && JSON.stringify(charge.withheld),
  sources: ([, charge]) => JSON.stringify(charge.sources),
  working: ([, charge]) => JSON.stringify(charge.working),
  shares: ([, charge]) => JSON.stringify(charge.shares),
};

export const loadCharges = (db: Database, { id, period }: BatchRow): Promise<PricedCharge[]> =>
  query<PricedCharge>(
    db,
    sql`SELECT id, kind, service, service_id AS "serviceId", charge_type AS "chargeType", lines,
               quantity, unit, priced, rate_plan AS "ratePlan", rate_plan_name AS "ratePlanName",
               tariff_id AS "tariffId", cost, revenue, tax, sources, working, shares,
               coalesce(for_period, ${period}) AS "forPeriod", description, date_from AS "dateFrom",
               date_to AS "dateTo", tax_rate AS "taxRate", posted_before AS "postedBefore",
               terms, corrects_id AS "correctsId", withheld
        FROM charge WHERE batch_id = ${id} ORDER BY position`,
  );

/** What an approval is given for: the totals, and who is charged what. */
export const hashFigures = async ({ totals, charges }: Figures): Promise<string> =>
  contentId([
    totals,
    await contentIdOfEach(charges, ({ kind, service, chargeType, shares, tariffId, terms }) => [
      service,
      chargeType,
      shares.map((it) => [it.customer, it.costCentre, it.cost, it.revenue, it.tax]),
      // A re-bill is also approved for the terms that it leaves the month with.
      ...(kind === 'rebill' ? [tariffId, terms] : []),
    ]),
  ]);

export async function storeCharges(
  tx: Transaction,
  batch: BatchRow,
  { charges, snapshots }: Figures,
): Promise<void> {
  await snapshots.store(tx);
  await query(tx, sql`DELETE FROM charge WHERE batch_id = ${batch.id}`);
  await copyInto(tx, 'charge', { batch_id: () => batch.id, ...COLUMNS }, charges.entries());
}
