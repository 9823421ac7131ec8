import { BatchRow, type Database } from '@preprocessor/database';
import { found } from '../refusal';

export const requireBatch = async (db: Database, id: string): Promise<BatchRow> =>
  found(await db.findOneBy(BatchRow, { id }), 'batch');
