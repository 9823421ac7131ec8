import { type Attempt, beginAttempt, noteNotSent } from '@preprocessor/billing';
import type { Database } from '@preprocessor/database';
import { ApplicationFailure } from '@temporalio/activity';

const OUTCOME_UNKNOWN = 'OutcomeUnknown';

/** It may have gone, so it is never tried again unless a person asks. */
export const outcomeUnknown = (message: string) =>
  ApplicationFailure.nonRetryable(message, OUTCOME_UNKNOWN);

/**
 * Makes one attempt at a letter or a delivery. `send` throws an `ApplicationFailure` where it knows
 * what became of it. After any other error, what it has committed decides.
 */
export async function attemptDispatch(
  db: Database,
  id: string,
  send: (attempt: Attempt) => Promise<void>,
): Promise<void> {
  const attempt = await beginAttempt(db, id);
  if (attempt === 'ended') return;
  if (attempt === 'cut-off')
    throw outcomeUnknown('The worker was cut off while it was handing this over.');

  try {
    await send(attempt);
  } catch (error) {
    if (error instanceof ApplicationFailure && error.type !== OUTCOME_UNKNOWN)
      await noteNotSent(db, attempt, error.message);
    throw error;
  }
}
