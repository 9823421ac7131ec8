import { type Database, inTransaction } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { loadEditors } from '../batch/editors';
import { moveTo } from '../batch/statuses';
import { stepBatch } from '../batch/with-batch';
import { changesToInvoice } from '../keying/key-invoice';
import { loadLineSets } from '../lines/line-sets';
import { counted } from '../phrases';
import { priceAndCheck } from '../repricing/price-and-check';
import { recheckDependants } from '../repricing/reprice-open-batches';
import { sendToKeying } from '../tasks/hand-over';

/** Checks and prices what was imported, and hands it to a keyer unless it needs none. */
export function checkInput(db: Database, batchId: string): Promise<void> {
  return inTransaction(db, async (tx) => {
    await stepBatch(tx, batchId, 'importing', async (_, batch) => {
      const sets = await loadLineSets(tx, batchId);
      // A file that came during the import is read in the workflow's next turn.
      if (sets.some(({ imported }) => !imported)) return;

      const { invoice } = batch;
      await priceAndCheck(tx, batch);
      const changes = await changesToInvoice(tx, invoice, batch.invoice);
      batch.revision += 1;

      const found = `${counted(batch.errors, 'error')} and ${counted(batch.warnings, 'warning')}`;
      const summary = `Imported ${counted(batch.totals.lines, 'line')}, with ${found}`;
      await recordOnBatch(tx, batch, null, { action: 'imported', summary, changes });

      const pulled = batch.input === 'automatic-database' || batch.input === 'automatic-file';
      const untouched = (await loadEditors(tx, batchId)).length === 0;
      if (pulled && untouched && batch.errors === 0) moveTo(batch, 'pricing');
      else await sendToKeying(tx, batch);
    });

    await recheckDependants(tx, batchId);
  });
}
