import type { Board } from '@preprocessor/contracts';
import { Database, queryOne, sql } from '@preprocessor/database';

/** The disputed account's balance at the end of a period, and the credits posted in it, less any reversed in it. */
export const disputesAsOf = (db: Database, period: string): Promise<Board['disputes']> =>
  queryOne(
    db,
    sql`SELECT (SELECT coalesce(sum((totals ->> 'disputed')::numeric), 0.00) FROM batch
                WHERE posted_period <= ${period}) AS outstanding,
               (SELECT coalesce(sum(CASE WHEN reverses_id IS NULL THEN amount ELSE -amount END), 0.00)
                FROM batch b JOIN dispute_settlement s ON s.batch_id = coalesce(reverses_id, b.id)
                WHERE posted_period = ${period} AND outcome = 'credit') AS recovered`,
  );
