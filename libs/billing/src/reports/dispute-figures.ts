import type { Board } from '@preprocessor/contracts';
import { onlyOf, type Read, rowsOf, sql } from '@preprocessor/database';

/** The disputed account's balance at the end of a period, and the credits posted in it, less any reversed in it. */
export const disputesAsOf = (period: string): Read<Board['disputes']> =>
  onlyOf(
    rowsOf(
      sql`SELECT (SELECT coalesce(sum((totals ->> 'disputed')::numeric), 0.00)::text FROM batch
                WHERE totals ? 'disputed' AND posted_period <= ${period}) AS outstanding,
               (SELECT coalesce(sum(CASE WHEN reverses_id IS NULL THEN amount ELSE -amount END), 0.00)::text
                FROM batch b JOIN dispute_settlement s ON s.batch_id = coalesce(reverses_id, b.id)
                WHERE posted_period = ${period} AND outcome = 'credit') AS recovered`,
    ),
  );
