import { BatchRow, type Database } from '@preprocessor/database';
import { ImportAbandoned, importFile } from '../lines/import-file';
import { loadLineSets } from '../lines/line-sets';

/** Reads each of the batch's files that has not been read. */
export async function importFiles(db: Database, batchId: string): Promise<void> {
  if (!(await db.existsBy(BatchRow, { id: batchId, status: 'importing' }))) return;

  for (const set of await loadLineSets(db, batchId)) {
    try {
      if (!set.imported) await importFile(db, set.id);
    } catch (error) {
      if (!(error instanceof ImportAbandoned)) throw error;
    }
  }
}
