import { query, sql, type Database, type Sql } from '@preprocessor/database';
import { changeBatch } from '../lifecycle/with-batch';
import { repriceBatch } from './reprice-batch';

/** The statuses in which a batch has figures that someone may rely on. */
const PRICED = ['keying', 'pricing', 'review', 'finalising'];

/** `touched` is a condition on the row `batch`. `cause` is a sentence with no full stop. */
export async function repriceOpenBatches(tx: Database, touched: Sql, cause: string): Promise<void> {
  const batches = await query<{ id: string }>(
    tx,
    sql`SELECT id FROM batch WHERE open AND status = ANY(${PRICED}) AND (${touched}) ORDER BY number`,
  );

  for (const { id } of batches) {
    await changeBatch(tx, id, async (_, batch) => {
      if (PRICED.includes(batch.status)) await repriceBatch(tx, batch, cause);
    });
  }
}

/** A batch that has ended, or lost its file or invoice number, no longer makes others duplicates. */
export const recheckDuplicatesOf = (tx: Database, batchId: string): Promise<void> =>
  repriceOpenBatches(
    tx,
    sql`id IN (SELECT batch_id FROM problem WHERE other_batch_id = ${batchId})`,
    'A batch with the same file or invoice changed',
  );
