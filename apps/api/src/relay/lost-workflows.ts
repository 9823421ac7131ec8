import type { Temporal } from './temporal';

/**
 * Gives the ids of the subjects that have no running workflow. One that runs on another task queue
 * has no worker of ours, so it is ended, and counts as lost: it holds nothing.
 */
export async function findLostWorkflows(
  temporal: Temporal,
  workflowType: string,
  workflowIdOf: (id: string) => string,
  subjects: { id: string }[],
): Promise<{ lost: string[]; moved: { id: string; from: string }[] }> {
  if (subjects.length === 0) return { lost: [], moved: [] };

  const queues = new Map<string, string>();
  await temporal.call(async ({ workflow }) => {
    const filter = `WorkflowType = '${workflowType}' AND ExecutionStatus = 'Running'`;
    for await (const { workflowId, taskQueue } of workflow.list({ query: filter }))
      queues.set(workflowId, taskQueue);
  });

  const lost = subjects
    .map(({ id }) => id)
    .filter((id) => queues.get(workflowIdOf(id)) !== temporal.taskQueue);

  const moved = [];
  for (const id of lost.filter((each) => queues.has(workflowIdOf(each)))) {
    const from = await endIfElsewhere(temporal, workflowIdOf(id));
    if (from) moved.push({ id, from });
  }
  return { lost, moved };
}

/** Gives the queue that it was on. The list of workflows lags, so each is looked at afresh. */
const endIfElsewhere = (temporal: Temporal, workflowId: string) =>
  temporal.call(async ({ workflow }) => {
    const { runId, taskQueue, status } = await workflow.getHandle(workflowId).describe();
    if (status.name !== 'RUNNING' || taskQueue === temporal.taskQueue) return null;

    await workflow.getHandle(workflowId, runId).terminate('The task queue has changed.');
    return taskQueue;
  });
