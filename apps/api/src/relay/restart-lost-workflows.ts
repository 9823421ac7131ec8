import { query, sql, type Database } from '@preprocessor/database';
import { BATCH_WORKFLOW, batchWorkflowId } from '@preprocessor/workflows/protocol';
import type { Temporal } from './temporal';

/** Nudges every open batch that has no running workflow, so that one starts and carries on. */
export async function restartLostWorkflows(db: Database, temporal: Temporal): Promise<void> {
  const open = await query<{ id: string }>(db, sql`SELECT id FROM batch WHERE open`);
  if (open.length === 0) return;

  const running = new Set<string>();
  await temporal.call(async ({ workflow }) => {
    const filter = `WorkflowType = '${BATCH_WORKFLOW}' AND ExecutionStatus = 'Running'`;
    for await (const { workflowId } of workflow.list({ query: filter })) running.add(workflowId);
  });

  const lost = open.map(({ id }) => id).filter((id) => !running.has(batchWorkflowId(id)));
  await query(db, sql`INSERT INTO workflow_nudge (batch_id) SELECT unnest(${lost}::uuid[])`);
}
