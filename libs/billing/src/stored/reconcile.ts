import type { Reconciliation } from '@preprocessor/contracts';
import { query, sql, type BatchRow, type Database } from '@preprocessor/database';
import { addMonths, lastDay } from '@preprocessor/pricing';

type Item = Omit<Reconciliation['items'][number], 'change'> & {
  change: Reconciliation['items'][number]['change'] | null;
};

/** Sets what the batch bills beside what the month before billed, charge by charge. */
export async function reconcile(db: Database, batch: BatchRow): Promise<Reconciliation> {
  const previousPeriod = addMonths(batch.period, -1);

  const rows = await query<Item>(
    db,
    sql`WITH billed AS (
          SELECT b.id = ${batch.id} AS own, sb.*
          FROM batch b
          JOIN line_set s ON s.batch_id = b.id AND NOT s.removed
          JOIN stored_billing sb ON sb.set_id = s.id
          WHERE b.id = ${batch.id}
             OR b.batch_type = ${batch.batchType} AND b.period = ${previousPeriod} AND b.live
        ), compared AS (
          SELECT code, ${batch.period}::text AS period, false AS catch_up,
                 sum(amount) FILTER (WHERE NOT own) AS before, sum(amount) FILTER (WHERE own) AS after
          FROM billed WHERE NOT catch_up GROUP BY code
          UNION ALL
          SELECT code, period, true, NULL, amount FROM billed WHERE catch_up AND own)
        SELECT CASE WHEN catch_up THEN 'catch-up'
                    WHEN before IS NULL THEN 'new'
                    WHEN after IS NULL OR least(c.ends, s.active_to) < ${lastDay(batch.period)} THEN 'ended'
                    WHEN after <> before THEN 'changed' END AS change,
               code, c.name, s.identifier AS service, period, before, coalesce(after, 0.00) AS after
        FROM compared JOIN stored_charge c USING (code) JOIN service s ON s.id = c.service_id
        -- Last month's one-off has not ended: it was never going to recur.
        WHERE c.recurring OR after IS NOT NULL
        ORDER BY 1, s.identifier, code, period`,
  );

  const items = rows.flatMap(({ change, ...item }) => (change ? { change, ...item } : []));
  return { previousPeriod, items, unchanged: rows.length - items.length };
}
