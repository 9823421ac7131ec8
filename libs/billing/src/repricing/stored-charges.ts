import { copyInto, query, sql, type BatchRow, type Database } from '@preprocessor/database';
import { contentId } from '../content-id';
import type { PricedCharge } from './charge';
import type { Figures } from './price-input';

// prettier-ignore
const COLUMNS = [
  'batch_id', 'position', 'id', 'kind', 'service', 'service_id', 'charge_type', 'lines', 'quantity',
  'unit', 'priced', 'rate_plan', 'rate_plan_name', 'tariff_id', 'cost', 'revenue', 'tax',
  'sources', 'working', 'shares',
];

export const loadCharges = (db: Database, batchId: string): Promise<PricedCharge[]> =>
  query<PricedCharge>(
    db,
    sql`SELECT id, kind, service, service_id AS "serviceId", charge_type AS "chargeType", lines,
               quantity, unit, priced, rate_plan AS "ratePlan", rate_plan_name AS "ratePlanName",
               tariff_id AS "tariffId", cost, revenue, tax, sources, working, shares
        FROM charge WHERE batch_id = ${batchId} ORDER BY position`,
  );

/** What an approval is given for: the totals, and who is charged what. */
export const hashFigures = ({ totals, charges }: Figures): string =>
  contentId([
    totals,
    charges.map(({ service, chargeType, shares }) => [
      service,
      chargeType,
      shares.map((it) => [it.customer, it.costCentre, it.cost, it.revenue, it.tax]),
    ]),
  ]);

export async function storeCharges(tx: Database, batch: BatchRow, figures: Figures): Promise<void> {
  const rows = figures.charges.map((it, position) => [
    ...[batch.id, position, it.id, it.kind, it.service, it.serviceId, it.chargeType, it.lines],
    ...[it.quantity, it.unit, it.priced, it.ratePlan, it.ratePlanName, it.tariffId],
    ...[it.cost, it.revenue, it.tax],
    ...[it.sources, it.working, it.shares].map((part) => JSON.stringify(part)),
  ]);

  const hash = contentId(rows);
  if (hash === batch.chargesHash) return;
  batch.chargesHash = hash;

  await figures.snapshots.store(tx);
  await query(tx, sql`DELETE FROM charge WHERE batch_id = ${batch.id}`);
  await copyInto(tx, 'charge', COLUMNS, (write) => write(rows));
}
