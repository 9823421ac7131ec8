import type { MonthFigures, Review } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';

const MONTHS_SHOWN = 6;
const MOVERS_SHOWN = 10;

/** Leaves the batch itself out. Reversed batches and their reversals cancel out, so both are counted. */
export const loadPostedMonths = (db: Database, { id, batchType, period }: BatchRow) =>
  query<MonthFigures>(
    db,
    sql`SELECT period, sum((totals ->> 'cost')::numeric) AS cost,
               sum((totals ->> 'revenue')::numeric) AS revenue
        FROM batch
        WHERE batch_type = ${batchType} AND status = 'finalised' AND input <> 'accrual'
          AND period >= ${addMonths(period, -MONTHS_SHOWN)} AND period <= ${period}
          AND id <> ${id}
        GROUP BY period ORDER BY period`,
  );

/** Compares whole months, so that a late file is not set against all of the month before. */
export const loadMovers = (db: Database, batch: BatchRow) =>
  query<Review['movers'][number]>(
    db,
    sql`WITH months AS (
          SELECT c.service_id, bool_or(b.id = ${batch.id}) AS present,
                 coalesce(sum(amount) FILTER (WHERE b.period < ${batch.period}), 0.00) AS before,
                 coalesce(sum(amount) FILTER (WHERE b.period = ${batch.period}), 0.00) AS after
          FROM batch b JOIN charge c ON c.batch_id = b.id,
          LATERAL (SELECT CASE WHEN b.supplier IS NULL THEN c.revenue ELSE c.cost END AS amount) AS measured
          WHERE b.batch_type = ${batch.batchType} AND b.input <> 'accrual'
            AND b.period IN (${addMonths(batch.period, -1)}, ${batch.period})
            AND (b.id = ${batch.id} OR b.status = 'finalised')
          GROUP BY c.service_id)
        SELECT s.identifier AS service, s.id AS "serviceId", s.name AS "serviceName",
               before, after, after - before AS change
        FROM months JOIN service s ON s.id = service_id
        WHERE after <> before AND (present OR after = 0 AND ${batch.input !== 'single-manual'})
          AND EXISTS (SELECT FROM months WHERE before <> 0)
        ORDER BY abs(after - before) DESC, s.identifier LIMIT ${MOVERS_SHOWN}`,
  );
