import {
  BatchRow,
  type Database,
  inTransaction,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { reverseAccruals } from '../accruals/post-accrual';
import { recordOnBatch } from '../audit/record-event';
import { lockBatch, lockLedger } from '../batch/locks';
import { stepBatch } from '../batch/with-batch';
import { sharesMeterDataWith } from '../meters/revised-batches';
import { followOutsideChange } from '../repricing/follow-outside-change';
import { recheckDependants, repriceOpenBatches } from '../repricing/reprice-open-batches';
import { learnAliases } from './learn-aliases';
import { postBatch } from './post-batch';

/**
 * Posts an approved batch, once. It is repriced under the ledger's lock first, and goes back to
 * review if that moves its figures.
 */
export function finaliseBatch(db: Database, batchId: string): Promise<void> {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);

    const stepped = await stepBatch(tx, batchId, 'finalising', async (_, batch) => {
      await followOutsideChange(tx, batch, 'Another batch for the same month was finalised first');
      if (batch.status === 'finalising') await postBatch(tx, batch);
    });
    if (stepped?.status !== 'finalised') return;

    if (stepped.reversesId) await markReversed(tx, stepped.reversesId, stepped);
    await reverseAccruals(tx, stepped);

    const hasLearnt = await learnAliases(tx, stepped);
    const touched = sql`${dependingOn(stepped)} OR ${sharesMeterDataWith(stepped)}
      OR ${hasLearnt} AND ${unsureOfServices(stepped)}`;
    await repriceOpenBatches(tx, touched, `Batch ${stepped.number} was finalised`);
  });
}

/** Batches whose catch-ups, terms or originals a posting may change, or that it may unblock. The rest wait their turn. */
const dependingOn = ({ period, batchType, input }: BatchRow) => sql`
  input = 'automatic-stored' AND batch_type = ${batchType} OR input IN ('rebill', 'dispute', 'accrual')
  OR id IN (SELECT batch_id FROM dispute_settlement)
  OR ${input === 'rebill' || input === 'dispute'} AND (period = ${period} OR input = 'automatic-stored')
  OR period = ${period} AND errors > 0
     AND EXISTS (SELECT FROM problem WHERE batch_id = batch.id AND code = 'negative-usage')`;

/** Batches with a problem that a new alias may settle. */
const unsureOfServices = ({ supplier }: BatchRow) => sql`
  supplier IS NOT DISTINCT FROM ${supplier} AND EXISTS (
    SELECT FROM problem
    WHERE batch_id = batch.id AND code IN ('loose-match', 'ambiguous-service', 'unknown-service'))`;

async function markReversed(tx: Transaction, id: string, reversal: BatchRow) {
  const original = await lockBatch(tx, id);
  await tx.update(BatchRow, id, { reversedById: reversal.id });
  await recordOnBatch(tx, original, null, {
    action: 'reversed',
    summary: `Reversed by batch ${reversal.number}`,
  });
  await recheckDependants(tx, id);
}
