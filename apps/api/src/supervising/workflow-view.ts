import type { WorkflowView } from '@preprocessor/contracts';
import { batchWorkflowId } from '@preprocessor/workflows/protocol';
import {
  WorkflowNotFoundError,
  type WorkflowExecutionDescription,
  type WorkflowHandle,
} from '@temporalio/client';
import type { Temporal } from '../relay/temporal';

const PATIENCE_MS = 2000;

/** Protobuf holds both an instant and a duration in this way. */
const msOf = (time?: { seconds?: { toNumber(): number } | null; nanos?: number | null } | null) =>
  (time?.seconds?.toNumber() ?? 0) * 1000 + (time?.nanos ?? 0) / 1e6;

/** The screens stand on Postgres, so this only says so when Temporal is down or has forgotten. */
export async function workflowViewOf(temporal: Temporal, batchId: string): Promise<WorkflowView> {
  const workflowId = batchWorkflowId(batchId);

  try {
    return await temporal.call(
      ({ workflow }) => viewOf(workflow.getHandle(workflowId)),
      PATIENCE_MS,
    );
  } catch (error) {
    const state = error instanceof WorkflowNotFoundError ? 'forgotten' : 'unreachable';
    return { state, workflowId, startedAt: null, closedAt: null, step: null, timers: [] };
  }
}

async function viewOf(handle: WorkflowHandle): Promise<WorkflowView> {
  const description = await handle.describe();
  const { workflowId, status, startTime, closeTime } = description;
  const running = status.name === 'RUNNING';

  return {
    state: running ? 'running' : status.name === 'COMPLETED' ? 'completed' : 'stopped',
    workflowId,
    startedAt: startTime.toISOString(),
    closedAt: closeTime?.toISOString() ?? null,
    step: stepIn(description),
    timers: running ? await timersOf(handle) : [],
  };
}

function stepIn({ raw }: WorkflowExecutionDescription): WorkflowView['step'] {
  const [activity] = raw.pendingActivities ?? [];
  if (!activity) return null;

  const nextAttempt =
    activity.nextAttemptScheduleTime && new Date(msOf(activity.nextAttemptScheduleTime));
  return {
    name: activity.activityType?.name ?? '',
    running: !nextAttempt && Boolean(activity.lastStartedTime),
    attempt: activity.attempt ?? 1,
    lastFailure: activity.lastFailure?.message ?? null,
    nextAttemptAt: nextAttempt?.toISOString() ?? null,
  };
}

async function timersOf(handle: WorkflowHandle): Promise<WorkflowView['timers']> {
  const pending = new Map<unknown, number>();

  for (const event of (await handle.fetchHistory()).events ?? []) {
    const started = event.timerStartedEventAttributes;
    const ended = event.timerFiredEventAttributes ?? event.timerCanceledEventAttributes;

    if (ended) pending.delete(ended.timerId);
    if (started)
      pending.set(started.timerId, msOf(event.eventTime) + msOf(started.startToFireTimeout));
  }
  return [...pending.values()].map((at) => ({ firesAt: new Date(at).toISOString() }));
}
