import { sql, type Sql } from '@preprocessor/database';

// Postings take turns, so entries become visible in the order of their ids. An export therefore
// takes, for each of its periods, a range of ids that no later posting can fall into.

/** The id up to which a period's entries are exported. */
export const exportedUpTo = (period: Sql): Sql =>
  sql`(SELECT coalesce(max(last_entry), 0) FROM export_part WHERE period = ${period})`;

/** Holds of a row `e` of the ledger that is in the export. The bounds let an index find them. */
export const inExport = (number: number): Sql => sql`
  e.id > (SELECT after_entry FROM export WHERE number = ${number})
  AND e.id <= (SELECT last_entry FROM export WHERE number = ${number})
  AND e.id > ((SELECT jsonb_object_agg(period, after_entry) FROM export_part
               WHERE number = ${number}) ->> e.period)::bigint`;

/** The entries that no export has. It steps from period to period, and reads none that is exported. */
export const UNEXPORTED = sql`
  WITH RECURSIVE posted (period) AS (
    SELECT min(period) FROM ledger_entry
    UNION ALL
    SELECT (SELECT min(period) FROM ledger_entry WHERE period > posted.period)
    FROM posted WHERE period IS NOT NULL)
  SELECT posted.period, e.*
  FROM posted,
       -- OFFSET keeps this a look-up in the index for each period.
       LATERAL (SELECT id, cost, revenue, tax FROM ledger_entry
                WHERE period = posted.period AND id > ${exportedUpTo(sql`posted.period`)}
                OFFSET 0) AS e`;
