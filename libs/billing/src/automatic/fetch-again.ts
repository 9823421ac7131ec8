import type { Person } from '@preprocessor/contracts';
import { type Database, LineSetRow } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { moveTo, requireStatus } from '../batch/statuses';
import { actOnBatch, nudgeWorkflow } from '../batch/with-batch';
import { conflict, requireRevision } from '../refusal';
import { withdrawTask } from '../tasks/hand-over';

/** Pulls the database afresh, or looks in the file drop now for anything new. */
export function fetchAgain(
  db: Database,
  actor: Person,
  id: string,
  revision: number,
): Promise<void> {
  return actOnBatch(db, id, async (tx, batch) => {
    const pulls = batch.input === 'automatic-database';
    if (!pulls && batch.input !== 'automatic-file') {
      throw conflict('has-no-source', `Batch ${batch.number} has no source to fetch from.`);
    }
    requireStatus(batch, ['awaiting-input', 'keying'], 'be fetched again');
    requireRevision('batch', batch.revision, revision);

    if (pulls) await tx.update(LineSetRow, { batchId: id, kind: 'file' }, { removed: true });
    await withdrawTask(tx, batch);
    moveTo(batch, pulls ? 'importing' : 'awaiting-input');
    await nudgeWorkflow(tx, id);

    await recordOnBatch(tx, batch, actor, {
      action: 'fetched-again',
      summary: 'Asked for the input to be fetched again',
    });
  });
}
