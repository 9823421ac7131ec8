import type { Person } from '@preprocessor/contracts';
import { type Database, inTransaction, type Transaction } from '@preprocessor/database';
import { type Happening, recordOnBatch } from '../audit/record-event';
import { noteEditor } from '../batch/editors';
import { requireStatus } from '../batch/statuses';
import { type BatchWork, changeBatch } from '../batch/with-batch';
import { requireRevision } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { recheckDependants } from '../repricing/reprice-open-batches';

/** Makes its change, and says what it was. */
export type Edit = BatchWork<Happening>;

/**
 * Every edit by a keyer goes through here: it is refused if stale, bars its author from approving,
 * reprices and checks the batch, raises the revision once, and is audited. An edit that only adds,
 * and so can overwrite nothing, names no revision.
 */
export async function applyEdit(
  tx: Transaction,
  actor: Person,
  id: string,
  revision: number | null,
  edit: Edit,
): Promise<void> {
  await changeBatch(tx, id, async (_, batch) => {
    requireStatus(batch, ['keying'], 'be edited');
    if (revision !== null) requireRevision('batch', batch.revision, revision);

    const happening = await edit(tx, batch);
    await noteEditor(tx, id, actor);
    await priceAndCheck(tx, batch);

    batch.revision += 1;
    await recordOnBatch(tx, batch, actor, happening);
  });

  await recheckDependants(tx, id);
}

export const editBatch = (
  db: Database,
  actor: Person,
  id: string,
  revision: number | null,
  edit: Edit,
) => inTransaction(db, (tx) => applyEdit(tx, actor, id, revision, edit));
