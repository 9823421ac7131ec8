import {
  BatchRow,
  type Database,
  entitiesOf,
  mapRead,
  read,
  type Read,
  sql,
} from '@preprocessor/database';
import { found } from '../refusal';

export const batchRowOf = (db: Database, id: string): Read<BatchRow> =>
  mapRead(entitiesOf(db, BatchRow, sql`WHERE id = ${id}`), ([batch]) => found(batch, 'batch'));

export const requireBatch = (db: Database, id: string): Promise<BatchRow> =>
  read(db, batchRowOf(db, id));
