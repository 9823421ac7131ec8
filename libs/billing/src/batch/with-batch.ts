import type { BatchStatus } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  inTransaction,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { lockBatch } from './locks';

/** Work on a locked batch. It changes the row in memory, which is saved when it returns. */
export type BatchWork<Result = void> = (tx: Transaction, batch: BatchRow) => Promise<Result>;

/** Asks the relay to wake the batch's workflow, or start it, once this transaction commits. */
export async function nudgeWorkflow(tx: Transaction, batchId: string): Promise<void> {
  await query(tx, sql`INSERT INTO workflow_nudge (batch_id) VALUES (${batchId})`);
}

/** For a change that comes from outside the batch's workflow, inside the caller's transaction. */
export async function changeBatch<Result>(
  tx: Transaction,
  id: string,
  work: BatchWork<Result>,
): Promise<Result> {
  const batch = await lockBatch(tx, id);
  const { status } = batch;

  const result = await work(tx, batch);
  await tx.save(batch);

  if (batch.status !== status) await nudgeWorkflow(tx, id);
  return result;
}

export const actOnBatch = <Result>(db: Database, id: string, work: BatchWork<Result>) =>
  inTransaction(db, (tx) => changeBatch(tx, id, work));

/** For a workflow's step, which does nothing if the batch has already moved on. */
export async function stepBatch(
  tx: Transaction,
  id: string,
  status: BatchStatus,
  work: BatchWork,
): Promise<BatchRow | null> {
  const batch = await lockBatch(tx, id);
  if (batch.status !== status) return null;

  await work(tx, batch);
  return tx.save(batch);
}
