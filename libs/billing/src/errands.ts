import { type Database, query, sql, type Sql } from '@preprocessor/database';

const underWayIn = (table: Sql) =>
  sql`SELECT id FROM dispatch JOIN ${table} USING (id) WHERE ended_at IS NULL`;

/** An errand is a workflow that serves one row. These are the ids of the rows that await one. */
export const AWAITED_ERRANDS = {
  'follow-up': sql`SELECT dispute_id AS id FROM awaited_follow_up`,
  letter: underWayIn(sql`statement_letter`),
  delivery: underWayIn(sql`export_delivery`),
};

export type Errand = keyof typeof AWAITED_ERRANDS;

/** Has the relay start or wake each one's workflow. Call it in the transaction of the change. */
export async function nudgeErrands(db: Database, errand: Errand, ids: string[]): Promise<void> {
  if (ids.length === 0) return;

  await query(
    db,
    sql`INSERT INTO errand_nudge (errand, subject_id) SELECT ${errand}, unnest(${ids}::uuid[])`,
  );
}
