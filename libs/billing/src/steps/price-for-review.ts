import {
  type BatchRow,
  type Database,
  inTransaction,
  type Transaction,
} from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { loadEditors } from '../batch/editors';
import { moveTo } from '../batch/statuses';
import { stepBatch } from '../batch/with-batch';
import { amountText, counted } from '../phrases';
import { followOutsideChange } from '../repricing/follow-outside-change';
import { amountAtStake } from '../tasks/approval-steps';
import { sendToKeying, sendToReview } from '../tasks/hand-over';

/** Reprices a submitted batch on the month's usage as it now stands, and opens its review. */
export async function priceForReview(db: Database, batchId: string): Promise<void> {
  await inTransaction(db, (tx) =>
    stepBatch(tx, batchId, 'pricing', async (_, batch) => {
      await followOutsideChange(tx, batch, 'Another batch posted usage to the same pool');
      if (batch.errors > 0) {
        await sendToKeying(tx, batch, `Pricing found ${counted(batch.errors, 'error')} to mend.`);
        return;
      }

      const { cost, revenue } = batch.totals;
      const summary = `Priced: cost ${amountText(cost)}, preliminary revenue ${amountText(revenue)}`;
      await recordOnBatch(tx, batch, null, { action: 'priced', summary });

      if (!(await approveAutomatically(tx, batch))) await sendToReview(tx, batch);
    }),
  );
}

async function approveAutomatically(tx: Transaction, batch: BatchRow): Promise<boolean> {
  const { autoApproveUnder: limit } = await batchTypeOf(tx, batch);
  if (limit === null || batch.reversesId || batch.warnings > 0) return false;
  if (amountAtStake(batch).gte(limit)) return false;
  if ((await loadEditors(tx, batch.id)).length > 0) return false;

  moveTo(batch, 'finalising');
  await recordOnBatch(tx, batch, null, {
    action: 'approved-automatically',
    summary: `Approved automatically: nobody edited it, it has no warnings, and it is under ${amountText(limit)}`,
  });
  return true;
}
