import type { Person } from '@preprocessor/contracts';
import { type Database, inTransaction } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { requireBatch } from '../batch/require-batch';

/** A comment is not an edit, so it raises no revision and bars nobody from approving. */
export const commentOnBatch = (db: Database, actor: Person, id: string, comment: string) =>
  inTransaction(db, async (tx) =>
    recordOnBatch(tx, await requireBatch(tx, id), actor, {
      action: 'commented',
      summary: 'Commented',
      comment,
    }),
  );
