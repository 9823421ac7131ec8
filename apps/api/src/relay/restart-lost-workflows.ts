import { query, sql, type Database } from '@preprocessor/database';
import { BATCH_WORKFLOW, batchWorkflowId } from '@preprocessor/workflows/protocol';
import type { Logger } from 'pino';
import { findLostWorkflows } from './lost-workflows';
import type { Temporal } from './temporal';

/** Nudges every open batch that has no running workflow, so that one starts and carries on. */
export async function restartLostWorkflows(
  db: Database,
  temporal: Temporal,
  logger: Logger,
): Promise<void> {
  const open = await query<{ id: string }>(db, sql`SELECT id FROM batch WHERE open`);
  const { lost, moved } = await findLostWorkflows(temporal, BATCH_WORKFLOW, batchWorkflowId, open);

  for (const { id: batchId, from } of moved)
    logger.warn(
      { batchId, from, to: temporal.taskQueue },
      'Moving a batch to the present task queue',
    );

  if (lost.length > 0)
    await query(db, sql`INSERT INTO workflow_nudge (batch_id) SELECT unnest(${lost}::uuid[])`);
}
