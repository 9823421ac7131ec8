import { query, sql, type Database } from '@preprocessor/database';
import { BATCH_WORKFLOW, batchWorkflowId } from '@preprocessor/workflows/protocol';
import type { Logger } from 'pino';
import type { Temporal } from './temporal';

/**
 * Nudges every open batch that has no running workflow, so that one starts and carries on. One that
 * runs on another task queue has no worker of ours, so it is ended first: it holds nothing.
 */
export async function restartLostWorkflows(
  db: Database,
  temporal: Temporal,
  logger: Logger,
): Promise<void> {
  const open = await query<{ id: string }>(db, sql`SELECT id FROM batch WHERE open`);
  if (open.length === 0) return;

  const queues = new Map<string, string>();
  await temporal.call(async ({ workflow }) => {
    const filter = `WorkflowType = '${BATCH_WORKFLOW}' AND ExecutionStatus = 'Running'`;
    for await (const { workflowId, taskQueue } of workflow.list({ query: filter }))
      queues.set(workflowId, taskQueue);
  });

  const lost = open
    .map(({ id }) => id)
    .filter((id) => queues.get(batchWorkflowId(id)) !== temporal.taskQueue);

  for (const batchId of lost.filter((id) => queues.has(batchWorkflowId(id)))) {
    const from = await endIfElsewhere(temporal, batchId);
    if (from)
      logger.warn(
        { batchId, from, to: temporal.taskQueue },
        'Moving a batch to the present task queue',
      );
  }
  await query(db, sql`INSERT INTO workflow_nudge (batch_id) SELECT unnest(${lost}::uuid[])`);
}

/** Gives the queue that it was on. The list of workflows lags, so each is looked at afresh. */
const endIfElsewhere = (temporal: Temporal, batchId: string) =>
  temporal.call(async ({ workflow }) => {
    const { workflowId, runId, taskQueue, status } = await workflow
      .getHandle(batchWorkflowId(batchId))
      .describe();
    if (status.name !== 'RUNNING' || taskQueue === temporal.taskQueue) return null;

    await workflow.getHandle(workflowId, runId).terminate('The task queue has changed.');
    return taskQueue;
  });
