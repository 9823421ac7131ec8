import type { Unexported } from '@preprocessor/contracts';
import { type Database, queryOne, sql } from '@preprocessor/database';
import { UNEXPORTED } from '../exports/export-parts';
import { ENTRY_TOTALS } from './create-export';

export const totalUnexported = (db: Database): Promise<Unexported> =>
  queryOne(
    db,
    sql`SELECT coalesce(sum(entries), 0)::int AS entries, coalesce(sum(cost), 0.00) AS cost,
               coalesce(sum(revenue), 0.00) AS revenue, coalesce(sum(tax), 0.00) AS tax,
               coalesce(json_agg(json_build_object(
                 'period', period, 'status', CASE WHEN closed_at IS NULL THEN 'open' ELSE 'closed' END,
                 'entries', entries, 'cost', cost::text, 'revenue', revenue::text, 'tax', tax::text
               ) ORDER BY period), '[]') AS periods,
               (SELECT code FROM export JOIN export_layout ON code = layout ->> 'code'
                WHERE active ORDER BY number DESC LIMIT 1) AS "lastLayout"
        FROM (SELECT period, ${ENTRY_TOTALS} FROM (${UNEXPORTED}) AS e GROUP BY period) AS waiting
        LEFT JOIN closed_period USING (period)`,
  );
