import type { Charge, ChargeDetail, ChargeQuery, Page, Working } from '@preprocessor/contracts';
import {
  type BatchRow,
  containing,
  type Database,
  inSnapshot,
  query,
  sql,
  when,
} from '@preprocessor/database';
import { requireBatch } from '../batch/require-batch';
import { CHARGE_ORDER, loadCharges } from '../charges/charge-table';
import { deriveWorking } from '../charges/derived-working';
import { paged } from '../paging';
import { found } from '../refusal';
import { Snapshots } from '../terms/snapshots';
import type { Tariff } from '../terms/tariffs';
import { linkTo } from './batch-list';

const COLUMNS = sql`
  c.id, c.kind, c.service, c.service_id AS "serviceId", s.name AS "serviceName",
  c.charge_type AS "chargeType", c.lines, c.quantity, c.unit, c.priced,
  c.rate_plan AS "ratePlan", c.rate_plan_name AS "ratePlanName",
  c.cost, c.revenue, c.tax,
  (SELECT coalesce(sum(amount), 0.00) FROM json_to_recordset(c.withheld) AS kept (amount numeric)) AS withheld,
  c.revenue - c.cost AS margin,
  coalesce(c.for_period, (SELECT period FROM batch WHERE id = c.batch_id)) AS "forPeriod"`;

export function listCharges(
  db: Database,
  batch: BatchRow,
  filter: ChargeQuery,
): Promise<Page<Charge>> {
  const pattern = containing(filter.search);

  return paged(
    db,
    filter,
    sql`SELECT ${CHARGE_ORDER} AS "sortKey", ${COLUMNS}
        FROM charge c LEFT JOIN service s ON s.id = c.service_id
        WHERE c.batch_id = ${batch.id}
          AND ${when(filter.customer, sql`${filter.customer} IN (SELECT customer FROM json_to_recordset(c.shares) AS share (customer text))`)}
          AND ${when(filter.search, sql`concat_ws(' ', c.service, c.charge_type, s.name) ILIKE ${pattern}`)}`,
    { by: 'text' },
  );
}

/** Read at one moment, so that a derived working belongs to the figures that come with it. */
export const findCharge = (db: Database, batchId: string, id: string): Promise<ChargeDetail> =>
  inSnapshot(db, (tx) => loadCharge(tx, batchId, id));

async function loadCharge(db: Database, batchId: string, id: string): Promise<ChargeDetail> {
  const [charge] = await query<Omit<ChargeDetail, 'working'> & { working: Working[] | null }>(
    db,
    sql`SELECT ${COLUMNS}, c.working, ${linkTo(sql`c.corrects_id`)} AS corrects,
               (SELECT coalesce(json_agg(named ORDER BY position), '[]') FROM (
                  SELECT share.*, customer.name AS "customerName"
                  FROM json_to_recordset(c.shares) AS share (
                    position integer, customer text, "costCentre" text,
                    percent text, cost text, revenue text, tax text, days json)
                  JOIN customer ON customer.code = share.customer) AS named) AS shares
        FROM charge c LEFT JOIN service s ON s.id = c.service_id
        WHERE c.batch_id = ${batchId} AND c.id = ${id}`,
  );
  const { working, ...detail } = found(charge, 'charge in this batch');
  if (working) return { ...detail, working };

  const [row] = await loadCharges(db, await requireBatch(db, batchId), sql`c.id = ${id}`);
  const priced = found(row, 'charge in this batch');
  const [tariff] = (await new Snapshots().load<Tariff>(db, [priced.tariffId ?? ''])).values();

  return { ...detail, working: deriveWorking(priced, tariff) };
}
