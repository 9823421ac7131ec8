import { BatchRow, lock, lockShared, type Transaction } from '@preprocessor/database';
import { found } from '../refusal';

// Locks are taken in the order of this file: set-up, then the ledger, then batches.

/** Keeps out all work on batches, so that none is priced on set-up that is half changed. */
export const lockSetup = (tx: Transaction): Promise<void> => lock(tx, 'setup');

export const holdSetupStill = (tx: Transaction): Promise<void> => lockShared(tx, 'setup');

/** Postings and the closing of periods take turns, so that each sees all that came before it. */
export async function lockLedger(tx: Transaction): Promise<void> {
  await holdSetupStill(tx);
  await lock(tx, 'ledger');
}

export async function lockBatch(tx: Transaction, id: string): Promise<BatchRow> {
  await holdSetupStill(tx);
  const batch = await tx.findOne(BatchRow, { where: { id }, lock: { mode: 'for_no_key_update' } });
  return found(batch, 'batch');
}
