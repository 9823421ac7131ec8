import {
  ActivityFailure,
  ApplicationFailure,
  condition,
  continueAsNew,
  defineSignal,
  isCancellation,
  patched,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';
import {
  chaseTask,
  checkInput,
  collectFiles,
  finalise,
  flagFailure,
  importInput,
  priceForReview,
  pullAndImport,
  readBatch,
  readBatchAtOnce,
} from './activities';
import { BATCH_CHANGED, type BatchState, DATABASE_AWAY } from './protocol';

const batchChanged = defineSignal(BATCH_CHANGED);

const ALARMS = { chaseTask, collectFiles };

/** Keeps a worker whose clock is behind Temporal's from spinning on an alarm. */
const SHORTEST_WAIT_MS = 250;

/**
 * Takes one batch from its input to the ledger. Postgres holds the batch's status, so a new run
 * carries on from wherever an old one was lost.
 *
 *                      clean and automatic          approved automatically
 *                      +-------------------+       +----------------+
 *                      |                   v       |                v
 *   awaiting-input -> IMPORTING -> keying -> PRICING -> review -> FINALISING -> finalised
 *                                    ^                  |  |  ^        |
 *                                    +---- returned ----+  |  +--------+ the figures moved
 *                                                          +-> rejected
 *
 * The workflow does the steps in capitals, and waits in the other statuses. A step that keeps
 * failing leads to needs-attention, and any open batch can be cancelled.
 */
export async function batchWorkflow(batchId: string): Promise<void> {
  let changed = false;
  setHandler(batchChanged, () => void (changed = true));

  const look = () => (patched('read-at-once') ? readBatchAtOnce : readBatch)(batchId);

  /** Waits for a person to act, or else for the batch's alarm. */
  async function wait({ alarm }: BatchState): Promise<BatchState> {
    if (!alarm) await condition(() => changed);
    else if (!(await condition(() => changed, Math.max(alarm.at - Date.now(), SHORTEST_WAIT_MS)))) {
      return ALARMS[alarm.action](batchId);
    }

    changed = false;
    return look();
  }

  async function nextStep(batch: BatchState): Promise<BatchState | 'ended'> {
    switch (batch.status) {
      case 'importing':
        await (batch.pulls ? pullAndImport(batchId) : importInput(batchId));
        return checkInput(batchId);
      case 'pricing':
        return priceForReview(batchId);
      case 'finalising':
        return finalise(batchId);

      case 'awaiting-input':
      case 'keying':
      case 'review':
      case 'needs-attention':
        return wait(batch);

      case 'finalised':
      case 'rejected':
      case 'cancelled':
        return 'ended';
    }
  }

  let batch: BatchState | 'ended' = await look();

  while (batch !== 'ended') {
    if (workflowInfo().continueAsNewSuggested) await continueAsNew<typeof batchWorkflow>(batchId);

    const { status }: BatchState = batch;
    batch = await nextStep(batch).catch((error: unknown) => recover(batchId, status, error));
  }
}

function recover(batchId: string, failedIn: BatchState['status'], error: unknown) {
  if (!(error instanceof ActivityFailure) || isCancellation(error)) throw error;

  const { cause } = error;
  if (cause instanceof ApplicationFailure && cause.type === DATABASE_AWAY)
    return readBatch(batchId);
  return flagFailure(batchId, failedIn, cause?.message ?? error.message);
}
