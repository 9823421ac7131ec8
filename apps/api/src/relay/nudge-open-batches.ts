import { query, sql, type Database } from '@preprocessor/database';

/**
 * Has every workflow read its batch afresh. After Postgres is restored from a backup, a workflow may
 * be waiting for a person while its batch, which has gone back in time, waits for the workflow.
 */
export async function nudgeOpenBatches(db: Database): Promise<void> {
  await query(db, sql`INSERT INTO workflow_nudge (batch_id) SELECT id FROM batch WHERE open`);
}
