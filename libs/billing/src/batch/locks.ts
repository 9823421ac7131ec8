import {
  BatchRow,
  lock,
  lockShared,
  lockWithoutQueueing,
  type Transaction,
} from '@preprocessor/database';
import { found } from '../refusal';

// Locks are taken in the order of this file: the turn to edit set-up, a batch's gate, set-up, the
// ledger, and then batches' rows.

const holders = new WeakSet<Transaction>();

/** Changes to set-up take turns. Work on batches goes on, and sees none of it until `lockSetup`. */
export const takeSetupTurn = (tx: Transaction): Promise<void> => lock(tx, 'setup turn');

/** Makes others wait for a batch before they hold set-up still, where they would keep `lockSetup` waiting. */
export const reserveBatch = (tx: Transaction, id: string): Promise<void> => lock(tx, `gate ${id}`);

/** Keeps out all work on batches, so that none is priced on set-up that is half changed. */
export async function lockSetup(tx: Transaction): Promise<void> {
  if (holdsSetup(tx)) return;

  await takeSetupTurn(tx);
  await lockWithoutQueueing(tx, 'setup');
  holders.add(tx);
}

export const holdsSetup = (tx: Transaction): boolean => holders.has(tx);

export const holdSetupStill = (tx: Transaction): Promise<void> => lockShared(tx, 'setup');

/** Postings and the closing of periods take turns, so that each sees all that came before it. */
export async function lockLedger(tx: Transaction): Promise<void> {
  await holdSetupStill(tx);
  await lock(tx, 'ledger');
}

export async function lockBatch(tx: Transaction, id: string): Promise<BatchRow> {
  await lockShared(tx, `gate ${id}`, 'setup');
  const batch = await tx.findOne(BatchRow, { where: { id }, lock: { mode: 'for_no_key_update' } });

  return found(batch, 'batch');
}
