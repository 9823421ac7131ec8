import {
  condition,
  continueAsNew,
  defineSignal,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';
import { chaseDispute } from './activities';
import { FOLLOW_UP_CHANGED } from './protocol';

const followUpChanged = defineSignal(FOLLOW_UP_CHANGED);

/** Keeps a worker whose clock is behind Temporal's from spinning. */
const SHORTEST_WAIT_MS = 250;

/** Looking again each week follows a change of time zone, and ends the wait of a settled dispute. */
const LONGEST_WAIT_MS = 7 * 86_400_000;

/** Waits for a dispute's follow-up date. Postgres holds the date, and whether its notice has gone. */
export async function followUpWorkflow(disputeId: string): Promise<void> {
  let changes = 0;
  setHandler(followUpChanged, () => void (changes += 1));

  while (!workflowInfo().continueAsNewSuggested) {
    const seen = changes;
    const dueAt = await chaseDispute(disputeId);

    if (dueAt !== null) {
      const wait = Math.min(Math.max(dueAt - Date.now(), SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
      await condition(() => changes > seen, wait);
    } else if (changes === seen) return;
  }
  await continueAsNew<typeof followUpWorkflow>(disputeId);
}
