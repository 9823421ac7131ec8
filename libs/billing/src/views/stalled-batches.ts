import { Database, queryOne, sql } from '@preprocessor/database';

/** Batches that have waited so long for a quick step that no worker can be getting on with it. */
export async function countStalledBatches(db: Database, seconds: number): Promise<number> {
  const { count } = await queryOne<{ count: number }>(
    db,
    sql`SELECT count(*)::int FROM batch
        WHERE open AND status IN ('pricing', 'finalising')
          AND (SELECT max(at) FROM audit_event WHERE subject_kind = 'batch' AND subject_id = batch.id::text)
              < now() - make_interval(secs => ${seconds})`,
  );
  return count;
}
