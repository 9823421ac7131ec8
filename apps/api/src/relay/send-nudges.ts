import { query, sql, type Database } from '@preprocessor/database';
import { BATCH_CHANGED, BATCH_WORKFLOW, batchWorkflowId } from '@preprocessor/workflows/protocol';
import { WorkflowNotFoundError } from '@temporalio/client';
import type { Temporal } from './temporal';

const AT_ONCE = 20;

/** Empties the outbox. A nudge is removed only once Temporal has it, and a repeat does no harm. */
export async function sendNudges(db: Database, temporal: Temporal): Promise<void> {
  for (;;) {
    const due = await query<{ batchId: string; open: boolean; ids: string[] }>(
      db,
      sql`SELECT b.id AS "batchId", b.open, array_agg(n.id) AS ids
          FROM workflow_nudge n JOIN batch b ON b.id = n.batch_id
          GROUP BY b.id ORDER BY min(n.id) LIMIT ${AT_ONCE}`,
    );

    await Promise.all(
      due.map(async ({ batchId, open, ids }) => {
        await (open ? wakeOrStart(temporal, batchId) : wakeIfRunning(temporal, batchId));
        await query(db, sql`DELETE FROM workflow_nudge WHERE id = ANY(${ids})`);
      }),
    );
    if (due.length < AT_ONCE) return;
  }
}

async function wakeOrStart(temporal: Temporal, batchId: string): Promise<void> {
  await temporal.call(({ workflow }) =>
    workflow.signalWithStart(BATCH_WORKFLOW, {
      workflowId: batchWorkflowId(batchId),
      taskQueue: temporal.taskQueue,
      args: [batchId],
      signal: BATCH_CHANGED,
      signalArgs: [],
    }),
  );
}

async function wakeIfRunning(temporal: Temporal, batchId: string): Promise<void> {
  try {
    await temporal.call(({ workflow }) =>
      workflow.getHandle(batchWorkflowId(batchId)).signal(BATCH_CHANGED),
    );
  } catch (error) {
    if (!(error instanceof WorkflowNotFoundError)) throw error;
  }
}
