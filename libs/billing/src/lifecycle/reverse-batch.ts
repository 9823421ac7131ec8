import type { BatchLink, Person } from '@preprocessor/contracts';
import { type Database, inTransaction, query, sql, type Transaction } from '@preprocessor/database';
import { requireReversible } from '../accruals/reversible';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { noteEditor } from '../batch/editors';
import { lockBatch, lockLedger } from '../batch/locks';
import { requireStatus } from '../batch/statuses';
import { changeBatch } from '../batch/with-batch';
import { allObstaclesToReversal } from '../disputes/obstacles';
import { conflict } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { recheckDependants } from '../repricing/reprice-open-batches';
import { sendToReview } from '../tasks/hand-over';
import { openBatch } from './start-batch';

/** Opens the batch that undoes a finalised one, straight into review, and gives its id. */
export function reverseBatch(db: Database, actor: Person, id: string, reason: string) {
  return inTransaction(db, async (tx) => {
    // The ledger's lock keeps a re-bill of the batch from starting at the same moment.
    await lockLedger(tx);

    const original = await lockBatch(tx, id);
    requireStatus(original, ['finalised'], 'be reversed');
    if (original.reversesId) throw conflict('is-reversal', 'A reversal cannot be reversed.');
    await requireNotReversed(tx, id);
    if (original.input === 'accrual') await requireReversible(tx, original);

    const [obstacle] = await allObstaclesToReversal(tx, original);
    if (obstacle) throw conflict(obstacle.code, obstacle.message);

    const reversalId = await openBatch(tx, actor, await batchTypeOf(tx, original), {
      period: original.period,
      status: 'pricing',
      reversesId: id,
      input: original.input,
      rebill: original.rebill,
      creditNote: original.creditNote,
      movedTo: original.postedPeriod === original.period ? null : original.postedPeriod,
    });
    await noteEditor(tx, reversalId, actor);

    await changeBatch(tx, reversalId, async (_, reversal) => {
      const asked = { action: 'reversal-requested', comment: reason };
      await recordOnBatch(tx, original, actor, {
        ...asked,
        summary: `Asked for its reversal, as batch ${reversal.number}`,
      });
      await recordOnBatch(tx, reversal, actor, {
        ...asked,
        summary: `Asked to reverse batch ${original.number}`,
      });

      await priceAndCheck(tx, reversal);
      await sendToReview(tx, reversal, reason);
    });

    await recheckDependants(tx, reversalId);

    return reversalId;
  });
}

async function requireNotReversed(tx: Transaction, id: string) {
  const [reversal] = await query<BatchLink>(
    tx,
    sql`SELECT id, number FROM batch WHERE reverses_id = ${id} AND live`,
  );
  if (reversal) {
    throw conflict(
      'already-reversed',
      `This batch already has a reversal: batch ${reversal.number}.`,
    );
  }
}
