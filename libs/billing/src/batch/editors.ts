import type { Person } from '@preprocessor/contracts';
import {
  type Database,
  query,
  read,
  type Read,
  rowsOf,
  sql,
  type Transaction,
} from '@preprocessor/database';

/** Bars the person from approving the batch. */
export async function noteEditor(tx: Transaction, batchId: string, editor: Person): Promise<void> {
  await query(
    tx,
    sql`INSERT INTO batch_editor (batch_id, user_id) VALUES (${batchId}, ${editor.id})
        ON CONFLICT DO NOTHING`,
  );
}

export const editorsOf = (batchId: string): Read<Person[]> =>
  rowsOf(
    sql`SELECT u.id, u.name FROM batch_editor e JOIN app_user u ON u.id = e.user_id
        WHERE e.batch_id = ${batchId} ORDER BY u.name`,
  );

export const loadEditors = (db: Database, batchId: string) => read(db, editorsOf(batchId));
