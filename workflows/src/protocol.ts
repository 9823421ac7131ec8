// What the API, the worker and the workflow code agree on. Open workflows depend on these names.

import type { BatchStatus, DestinationTest } from '@preprocessor/contracts';

export const BATCH_WORKFLOW = 'batchWorkflow';
export const DELIVERY_WORKFLOW = 'deliveryWorkflow';
export const DESTINATION_TEST_WORKFLOW = 'destinationTestWorkflow';
export const FOLLOW_UP_WORKFLOW = 'followUpWorkflow';
export const LETTER_WORKFLOW = 'letterWorkflow';
export const SCHEDULED_RUN_WORKFLOW = 'scheduledRunWorkflow';
export const SOURCE_TEST_WORKFLOW = 'sourceTestWorkflow';

/** Carries nothing: the workflow reads from Postgres what changed, so a repeat does no harm. */
export const BATCH_CHANGED = 'batchChanged';

export const batchWorkflowId = (batchId: string): string => `batch-${batchId}`;

/** Like `BATCH_CHANGED`, it carries nothing. */
export const FOLLOW_UP_CHANGED = 'followUpChanged';

/** Steps that call other systems have slots of their own. */
export const sourcesQueueOf = (taskQueue: string): string => `${taskQueue}-sources`;

/** The steps whose lasting failure hands their batch to a supervisor. */
export const FALLIBLE_STEPS = [
  'collectFiles',
  'importInput',
  'checkInput',
  'priceForReview',
  'finalise',
] as const satisfies (keyof BatchActivities)[];

/** The type of a failure that is no fault of the batch. */
export const DATABASE_AWAY = 'DatabaseAway';

export interface BatchState {
  status: BatchStatus;
  /** What to do, and when, if no person acts first. `at` is in milliseconds since 1970. */
  alarm: { action: 'chaseTask' | 'collectFiles'; at: number } | null;
  /** Whether importing begins with a pull from another system's database. */
  pulls?: boolean;
}

/** Each step does nothing unless the batch is waiting for it, and says where the batch then is. */
export interface BatchActivities {
  readBatch(batchId: string): Promise<BatchState>;
  collectFiles(batchId: string): Promise<BatchState>;
  chaseTask(batchId: string): Promise<BatchState>;
  importInput(batchId: string): Promise<void>;
  checkInput(batchId: string): Promise<BatchState>;
  priceForReview(batchId: string): Promise<BatchState>;
  finalise(batchId: string): Promise<BatchState>;
  flagFailure(batchId: string, failedIn: BatchStatus, failure: string): Promise<BatchState>;
}

/** These take a batch type's code and read its source themselves, so no secret enters a history. */
export interface SourceActivities {
  launchBatch(batchType: string, scheduledFor: string): Promise<void>;
  /** Leaves its findings in Postgres under the test's id, since they hold customers' rows. */
  testSource(batchType: string, period: string, testId: string): Promise<void>;
}

export interface DisputeActivities {
  /** Sends the follow-up's notice if it is due. Gives when it will be, or null if none is awaited. */
  chaseDispute(disputeId: string): Promise<number | null>;
}

/** These take the id of a letter or a delivery, and do nothing once it has ended. */
export interface SendingActivities {
  printStatement: (letterId: string) => Promise<void>;
  mailLetter: (letterId: string) => Promise<void>;
  giveUpLetter: (letterId: string, failure: string) => Promise<void>;
  deliverExport: (deliveryId: string) => Promise<void>;
  giveUpDelivery: (deliveryId: string, failure: string) => Promise<void>;
  testDestination: () => Promise<DestinationTest>;
}
