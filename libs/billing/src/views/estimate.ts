import type { Accrual, ChargeQuery, EstimateLine, Page } from '@preprocessor/contracts';
import {
  type BatchRow,
  containing,
  type Database,
  inSnapshot,
  query,
  sql,
  type Sql,
  when,
} from '@preprocessor/database';
import { isBillFor } from '../accruals/awaited-bill';
import { hasInput } from '../batch/has-input';
import { requireBatch } from '../batch/require-batch';
import { paged } from '../paging';
import { found } from '../refusal';

/** The charges `c` for the batch's month, of its type's posted bills and of the batch itself. */
const billedCharges = ({ id, batchType, period }: BatchRow) => sql`
  batch b JOIN charge c ON c.batch_id = b.id
  WHERE ${isBillFor(sql`${batchType}`, sql`${period}`)}
    AND (b.live AND b.status = 'finalised' OR b.id = ${id})
    AND coalesce(c.for_period, b.period) = ${period}`;

const figures = (cost: Sql, revenue: Sql) => sql`
  CASE WHEN ${cost} IS NOT NULL
       THEN json_build_object('cost', ${cost}::text, 'revenue', ${revenue}::text) END`;

/** The accrual that a batch is or, for a bill, the last that was posted in its place. */
export async function accrualOf(db: Database, batch: BatchRow): Promise<Accrual | null> {
  const { id, batchType, period } = batch;
  const wanted =
    hasInput(batch) && !batch.creditNote ? sql`reverses_in IS NOT NULL` : sql`a.id = ${id}`;

  const [accrual] = await query<Accrual>(
    db,
    sql`SELECT a.id, a.number, a.posted_period AS "postedPeriod", reverses_in AS "reversesIn",
               ${figures(sql`(a.totals ->> 'cost')`, sql`(a.totals ->> 'revenue')`)} AS estimated,
               (SELECT ${figures(sql`sum(c.cost)`, sql`sum(c.revenue)`)}
                FROM ${billedCharges(batch)}) AS billed
        FROM batch a LEFT JOIN accrual ON batch_id = a.id
        WHERE a.batch_type = ${batchType} AND a.period = ${period} AND a.input = 'accrual'
          AND a.reverses_id IS NULL AND ${wanted}
        ORDER BY a.number DESC LIMIT 1`,
  );
  return accrual ?? null;
}

export function listEstimate(
  db: Database,
  id: string,
  filter: ChargeQuery,
): Promise<Page<EstimateLine>> {
  return inSnapshot(db, async (tx) => {
    const batch = await requireBatch(tx, id);
    const accrual = found(await accrualOf(tx, batch), 'accrual for this batch');
    const named = sql`concat_ws(' ', service, charge_type, s.name) ILIKE ${containing(filter.search)}`;

    return paged(
      tx,
      filter,
      sql`WITH billed AS (
            SELECT c.service, c.charge_type, max(c.service_id::text)::uuid AS service_id,
                   sum(c.cost) AS cost, sum(c.revenue) AS revenue
            FROM ${billedCharges(batch)} GROUP BY 1, 2
          ), estimated AS (SELECT * FROM charge WHERE batch_id = ${accrual.id})
          SELECT row_number() OVER (
                   ORDER BY abs(coalesce(billed.cost, 0) - coalesce(e.cost, 0)) DESC,
                            abs(coalesce(billed.revenue, 0) - coalesce(e.revenue, 0)) DESC,
                            service, charge_type) AS "sortKey",
                 service, s.name AS "serviceName", charge_type AS "chargeType",
                 e.description AS basis, e.quantity, e.unit,
                 EXISTS (SELECT FROM estimate_adjustment x
                         WHERE (x.batch_id, x.service_id, x.charge_type)
                             = (e.batch_id, e.service_id, e.charge_type)) AS adjusted,
                 ${figures(sql`e.cost`, sql`e.revenue`)} AS estimated,
                 ${figures(sql`billed.cost`, sql`billed.revenue`)} AS billed
          FROM estimated e FULL JOIN billed USING (service, charge_type)
          LEFT JOIN service s ON s.id = coalesce(e.service_id, billed.service_id)
          WHERE ${when(filter.search, named)}`,
    );
  });
}
