import {
  type ActivityOptions,
  proxyActivities,
  proxyLocalActivities,
  workflowInfo,
} from '@temporalio/workflow';
import {
  type BatchActivities,
  type DisputeActivities,
  type SendingActivities,
  type SourceActivities,
  sourcesQueueOf,
} from './protocol';

// Every activity sends heartbeats, so that work lost with its worker is soon tried again.
const HEARTBEAT = '10 seconds';

/** A step that still fails after about a minute of tries is handed to a supervisor. */
const FALLIBLE = {
  startToCloseTimeout: '2 hours',
  heartbeatTimeout: HEARTBEAT,
  retry: { initialInterval: '1 second', backoffCoefficient: 2, maximumAttempts: 7 },
} as const;

export const { importInput, checkInput, priceForReview, finalise } =
  proxyActivities<BatchActivities>(FALLIBLE);

const onSourcesQueue = (options: ActivityOptions) =>
  proxyActivities<BatchActivities & SourceActivities & SendingActivities>({
    ...options,
    taskQueue: sourcesQueueOf(workflowInfo().taskQueue),
  });

export const collectFiles = (batchId: string) => onSourcesQueue(FALLIBLE).collectFiles(batchId);
export const pullAndImport = (batchId: string) => onSourcesQueue(FALLIBLE).importInput(batchId);

/** These fail only while Postgres is away, so they are tried until it is back. */
export const {
  readBatch,
  chaseTask,
  flagFailure,
  launchBatch,
  chaseDispute,
  giveUpLetter,
  giveUpDelivery,
} = proxyActivities<BatchActivities & SourceActivities & DisputeActivities & SendingActivities>({
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: HEARTBEAT,
  retry: { initialInterval: '1 second', maximumInterval: '10 seconds' },
});

const local = proxyLocalActivities<BatchActivities>({
  startToCloseTimeout: '2 seconds',
  retry: { maximumAttempts: 1 },
});

/** Spares a trip through Temporal's queue. If it fails, the ordinary activity waits for Postgres. */
export const readBatchAtOnce = (batchId: string) =>
  local.readBatch(batchId).catch(() => readBatch(batchId));

/** Someone is waiting for the answer, so it is tried once. */
const AWAITED = {
  startToCloseTimeout: '1 minute',
  heartbeatTimeout: HEARTBEAT,
  retry: { maximumAttempts: 1 },
} as const;

export const testSource: SourceActivities['testSource'] = (...args) =>
  onSourcesQueue(AWAITED).testSource(...args);

export const testDestination: SendingActivities['testDestination'] = () =>
  onSourcesQueue(AWAITED).testDestination();

/** What still cannot be sent after about an hour of tries is handed to a person. */
export const sendingSteps = (): SendingActivities =>
  onSourcesQueue({
    ...FALLIBLE,
    retry: {
      initialInterval: '1 second',
      backoffCoefficient: 3,
      maximumInterval: '10 minutes',
      maximumAttempts: 12,
    },
  });
