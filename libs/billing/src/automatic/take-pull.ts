import type { FormatDefinition } from '@preprocessor/contracts';
import { type Database, inTransaction, LineSetRow, storeFile } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { stepBatch } from '../batch/with-batch';
import type { NamedFile } from '../keying/batch-files';
import { counted } from '../phrases';

export const hasPull = (db: Database, batchId: string): Promise<boolean> =>
  db.existsBy(LineSetRow, { batchId, kind: 'file', removed: false });

/**
 * Keeps a query's whole answer with the batch, as a file that is then imported like any other. So a
 * pull that dies halfway leaves nothing, and of two at once only the first counts.
 */
export async function takePull(
  db: Database,
  batchId: string,
  pull: { file: NamedFile; format: FormatDefinition; rows: number },
): Promise<void> {
  const { file, format: formatDefinition, rows } = pull;

  await inTransaction(db, async (tx) => {
    await storeFile(tx, file);

    await stepBatch(tx, batchId, 'importing', async (_, batch) => {
      if (await hasPull(tx, batchId)) return;

      await tx.save(LineSetRow, {
        batchId,
        kind: 'file',
        name: file.name,
        sha256: file.sha256,
        formatDefinition,
      });
      await recordOnBatch(tx, batch, null, {
        action: 'pulled',
        summary: `Pulled ${counted(rows, 'row')} from the database`,
      });
    });
  });
}
