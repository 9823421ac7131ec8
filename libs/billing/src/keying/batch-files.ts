import type { ExplainedEdit, Person } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  type FileContent,
  FormatRow,
  inTransaction,
  LineSetRow,
  queryOne,
  sql,
  storeFile,
  type Transaction,
} from '@preprocessor/database';
import { type Happening, recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { noteEditor } from '../batch/editors';
import { moveTo, requireStatus } from '../batch/statuses';
import { actOnBatch, changeBatch } from '../batch/with-batch';
import { counted } from '../phrases';
import { conflict, found, requireRevision } from '../refusal';
import { withdrawTask } from '../tasks/hand-over';
import { editBatch } from './edit-batch';

export interface NamedFile extends FileContent {
  name: string;
}

export async function findBatchFile(db: Database, batchId: string, id: number) {
  const set = await db.findOneBy(LineSetRow, { id, batchId, kind: 'file', removed: false });
  const file = found(set, 'file in this batch');
  return { name: file.name, sha256: found(file.sha256, 'file in this batch') };
}

export function uploadFile(
  db: Database,
  actor: Person,
  id: string,
  file: NamedFile,
  replaces?: number,
) {
  return inTransaction(db, async (tx) => {
    // Storing is the slow part, so it comes before any lock.
    await storeFile(tx, file);

    await changeBatch(tx, id, async (_, batch) => {
      if (batch.input !== 'semi-manual' && batch.input !== 'automatic-file') {
        throw conflict('takes-no-files', `Batch ${batch.number} does not take data files.`);
      }
      requireStatus(batch, ['awaiting-input', 'importing', 'keying'], 'take a file');

      const old = replaces === undefined ? null : await setAside(tx, batch, replaces);
      await queueFile(tx, batch, file);
      await startImport(tx, batch, actor, {
        action: 'uploaded',
        comment: old?.changes
          ? `The old file's ${counted(old.changes, 'change')} to lines went with it.`
          : null,
        summary: `Uploaded ${file.name}${old ? ` in place of ${old.name}` : ''}`,
      });
    });
  });
}

/** Reads a file with the batch type's format as it is now. */
export function readFileAgain(
  db: Database,
  actor: Person,
  id: string,
  fileId: number,
  seen: number,
) {
  return actOnBatch(db, id, async (tx, batch) => {
    requireStatus(batch, ['keying'], 'read a file again');
    requireRevision('batch', batch.revision, seen);

    const old = await setAside(tx, batch, fileId);
    if (old.changes > 0) {
      const changed = counted(old.changes, 'corrected or excluded line');
      throw conflict(
        'has-changes',
        `${old.name} has ${changed}, which a new reading would lose. Restore them first.`,
      );
    }

    await queueFile(tx, batch, old);
    await startImport(tx, batch, actor, {
      action: 'read-again',
      summary: `Asked for ${old.name} to be read again`,
    });
  });
}

export function removeFile(
  db: Database,
  actor: Person,
  id: string,
  fileId: number,
  edit: ExplainedEdit,
) {
  return editBatch(db, actor, id, edit.revision, async (tx, batch) => {
    const { name } = await setAside(tx, batch, fileId);
    return { action: 'file-removed', summary: `Removed ${name}`, comment: edit.reason };
  });
}

/** Adds a stored file to those that the batch's next import will read. */
export async function queueFile(
  tx: Transaction,
  batch: BatchRow,
  { name, sha256 }: Pick<NamedFile, 'name' | 'sha256'>,
): Promise<void> {
  const same = await tx.findOneBy(LineSetRow, { batchId: batch.id, sha256, removed: false });
  if (same) {
    throw conflict('duplicate-file', `This batch already has the same content, in ${same.name}.`);
  }

  const { format: code } = await batchTypeOf(tx, batch);
  const format = code === null ? null : await tx.findOneByOrFail(FormatRow, { code });

  await tx.save(LineSetRow, {
    batchId: batch.id,
    kind: 'file',
    name,
    sha256,
    format: code,
    formatVersion: format?.version,
    formatDefinition: format?.definition,
  });
}

async function setAside(tx: Transaction, batch: BatchRow, fileId: number) {
  const file = await findBatchFile(tx, batch.id, fileId);
  await tx.update(LineSetRow, fileId, { removed: true });
  const { changes } = await queryOne<{ changes: number }>(
    tx,
    sql`SELECT count(*)::int AS changes FROM line_change WHERE set_id = ${fileId}`,
  );
  return { ...file, changes };
}

async function startImport(tx: Transaction, batch: BatchRow, actor: Person, happening: Happening) {
  await noteEditor(tx, batch.id, actor);
  await withdrawTask(tx, batch);
  moveTo(batch, 'importing');
  await recordOnBatch(tx, batch, actor, happening);
}
