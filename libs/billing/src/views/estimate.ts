import type { Accrual, ChargeQuery, EstimateLine, Page } from '@preprocessor/contracts';
import {
  containing,
  type Database,
  firstOf,
  inSnapshot,
  read,
  type Read,
  rowsOf,
  sql,
  type Sql,
  when,
} from '@preprocessor/database';
import { isBillFor } from '../accruals/awaited-bill';
import { requireBatch } from '../batch/require-batch';
import { paged } from '../paging';
import { isInput } from '../periods/is-input';
import { found } from '../refusal';

/** The charges `c` for the batch's month, of its type's posted bills and of the batch itself. */
const billedCharges = (id: string) => sql`
  batch own, batch b JOIN charge c ON c.batch_id = b.id
  WHERE own.id = ${id} AND ${isBillFor(sql`own.batch_type`, sql`own.period`)}
    AND (b.live AND b.status = 'finalised' OR b.id = own.id)
    AND coalesce(c.for_period, b.period) = own.period`;

const figures = (cost: Sql, revenue: Sql) => sql`
  CASE WHEN ${cost} IS NOT NULL
       THEN json_build_object('cost', ${cost}::text, 'revenue', ${revenue}::text) END`;

/** The accrual that a batch is or, for a bill, the last that was posted in its place. */
export const accrualOf = (id: string): Read<Accrual | null> =>
  firstOf(
    rowsOf<Accrual>(
      sql`SELECT a.id, a.number, a.posted_period AS "postedPeriod", reverses_in AS "reversesIn",
                 ${figures(sql`(a.totals ->> 'cost')`, sql`(a.totals ->> 'revenue')`)} AS estimated,
                 (SELECT ${figures(sql`sum(c.cost)`, sql`sum(c.revenue)`)}
                  FROM ${billedCharges(id)}) AS billed
          FROM batch JOIN batch a USING (batch_type, period) LEFT JOIN accrual ON batch_id = a.id
          WHERE batch.id = ${id} AND a.input = 'accrual' AND a.reverses_id IS NULL
            AND CASE WHEN batch.reverses_id IS NULL AND ${isInput()} THEN reverses_in IS NOT NULL
                     ELSE a.id = batch.id END
          ORDER BY a.number DESC LIMIT 1`,
    ),
  );

export function listEstimate(
  db: Database,
  id: string,
  filter: ChargeQuery,
): Promise<Page<EstimateLine>> {
  return inSnapshot(db, async (tx) => {
    await requireBatch(tx, id);
    const accrual = found(await read(tx, accrualOf(id)), 'accrual for this batch');
    const named = sql`concat_ws(' ', service, charge_type, s.name) ILIKE ${containing(filter.search)}`;

    return paged(
      tx,
      filter,
      sql`WITH billed AS (
            SELECT c.service, c.charge_type, max(c.service_id::text)::uuid AS service_id,
                   sum(c.cost) AS cost, sum(c.revenue) AS revenue
            FROM ${billedCharges(id)} GROUP BY 1, 2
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
