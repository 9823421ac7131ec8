import { proxyActivities } from '@temporalio/workflow';
import type { BatchActivities, SourceActivities } from './protocol';

// Every activity sends heartbeats, so that work lost with its worker is soon tried again.
const HEARTBEAT = '10 seconds';

/** A step that still fails after about a minute of tries is handed to a supervisor. */
export const { collectFiles, importInput, checkInput, priceForReview, finalise } =
  proxyActivities<BatchActivities>({
    startToCloseTimeout: '2 hours',
    heartbeatTimeout: HEARTBEAT,
    retry: { initialInterval: '1 second', backoffCoefficient: 2, maximumAttempts: 7 },
  });

/** These fail only while Postgres is away, so they are tried until it is back. */
export const { readBatch, chaseTask, flagFailure, launchBatch } = proxyActivities<
  BatchActivities & SourceActivities
>({
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: HEARTBEAT,
  retry: { initialInterval: '1 second', maximumInterval: '10 seconds' },
});

/** Someone is waiting for the answer, so it is tried once. */
export const { testSource } = proxyActivities<SourceActivities>({
  startToCloseTimeout: '1 minute',
  retry: { maximumAttempts: 1 },
});
