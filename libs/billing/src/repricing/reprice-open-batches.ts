import type { Person } from '@preprocessor/contracts';
import { query, sql, type Sql, type Transaction } from '@preprocessor/database';
import { changeBatch } from '../batch/with-batch';
import { auditedAfter } from '../overcharges/audit-batch';
import { closeEmptiedPeriods } from '../periods/periods';
import { followOutsideChange } from './follow-outside-change';

/** The statuses in which a batch has figures that someone may rely on. */
const PRICED = ['keying', 'pricing', 'review', 'finalising'];

/** `touched` is a condition on the row `batch`. `cause` is a sentence with no full stop. */
export async function repriceOpenBatches(
  tx: Transaction,
  touched: Sql,
  cause: string,
  author?: Person,
): Promise<void> {
  // A batch that has stopped or is reading a file is priced later, when nobody knows who moved it.
  if (author) {
    await query(
      tx,
      sql`INSERT INTO batch_editor (batch_id, user_id)
          SELECT id, ${author.id} FROM batch
          WHERE open AND status <> ALL(${PRICED}) AND figures_hash IS NOT NULL AND (${touched})
          ON CONFLICT DO NOTHING`,
    );
  }

  const batches = await query<{ id: string }>(
    tx,
    sql`SELECT id FROM batch WHERE open AND status = ANY(${PRICED}) AND (${touched}) ORDER BY number`,
  );

  for (const { id } of batches) {
    await changeBatch(tx, id, async (_, batch) => {
      if (PRICED.includes(batch.status)) await followOutsideChange(tx, batch, cause, author);
    });
  }
}

/**
 * Follows a batch's start, edit or end. It may no longer make others duplicates, count
 * against their contract rates, or keep its period open, and a month with an open batch of stored
 * charges is not caught up by later ones.
 */
export async function recheckDependants(tx: Transaction, batchId: string): Promise<void> {
  await repriceOpenBatches(
    tx,
    sql`id IN (SELECT batch_id FROM problem WHERE other_batch_id = ${batchId})`,
    'A batch with the same file or invoice changed',
  );
  await repriceOpenBatches(
    tx,
    sql`input = 'automatic-stored' AND EXISTS (
          SELECT FROM batch earlier
          WHERE earlier.id = ${batchId} AND earlier.batch_type = batch.batch_type
            AND earlier.period < batch.period)`,
    'A batch for an earlier month was started or ended',
  );
  await repriceOpenBatches(tx, auditedAfter(batchId), 'A batch for the same services changed');
  await closeEmptiedPeriods(tx);
}
