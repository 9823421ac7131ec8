import { type BatchRow, BatchTypeRow, type Database } from '@preprocessor/database';

export const batchTypeOf = (db: Database, batch: BatchRow): Promise<BatchTypeRow> =>
  db.findOneByOrFail(BatchTypeRow, { code: batch.batchType });
