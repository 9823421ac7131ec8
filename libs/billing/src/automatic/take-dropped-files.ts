import { isFileDrop } from '@preprocessor/contracts';
import {
  type BatchRow,
  type BatchTypeRow,
  type Database,
  inTransaction,
  lock,
  query,
  queryOne,
  sql,
  storeFile,
  type Transaction,
} from '@preprocessor/database';
import { patternFor } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { notify, SUPERVISORS } from '../batch/notices';
import { moveTo } from '../batch/statuses';
import { stepBatch } from '../batch/with-batch';
import { type NamedFile, queueFile } from '../keying/batch-files';
import { loadLineSets } from '../lines/line-sets';
import { listed } from '../phrases';

const HOUR_MS = 3_600_000;

/** What a batch is waiting for from its file drop, if it is. */
export function awaitedFileOf(batch: BatchRow, { source }: BatchTypeRow) {
  if (batch.status !== 'awaiting-input' || !source || !isFileDrop(source)) return null;

  return {
    pattern: patternFor(source.pattern, batch.period),
    dueAt: new Date(batch.createdAt.getTime() + source.dueAfterHours * HOUR_MS),
    lookEverySeconds: source.lookEverySeconds,
  };
}

/** Whether a live batch has the content, or it was reversed in other periods only (billing rule 19). */
export async function isSpokenFor(
  db: Database,
  sha256: string,
  { period }: BatchRow,
): Promise<boolean> {
  const { spokenFor } = await queryOne<{ spokenFor: boolean | null }>(
    db,
    sql`SELECT bool_or(live) OR bool_and(period <> ${period}) AS "spokenFor"
        FROM line_set JOIN batch ON batch.id = batch_id
        WHERE sha256 = ${sha256} AND NOT removed AND (live OR reversed_by_id IS NOT NULL)`,
  );
  return spokenFor ?? false;
}

/** Takes the files that are not spoken for. With none, it reports the batch once it is late. */
export async function takeDroppedFiles(
  db: Database,
  batchId: string,
  files: NamedFile[],
): Promise<void> {
  await inTransaction(db, async (tx) => {
    // Two batches that look at once must not both take a file.
    if (files.length > 0) await lock(tx, 'file drop');
    for (const file of files) await storeFile(tx, file);

    await stepBatch(tx, batchId, 'awaiting-input', async (_, batch) => {
      const taken: string[] = [];
      for (const file of files) {
        if (await isSpokenFor(tx, file.sha256, batch)) continue;
        await queueFile(tx, batch, file);
        taken.push(file.name);
      }

      if (taken.length > 0) {
        await recordOnBatch(tx, batch, null, {
          action: 'collected',
          summary: `Collected ${listed(taken)}`,
        });
      } else if (await isLookAskedFor(tx, batchId)) {
        await recordOnBatch(tx, batch, null, {
          action: 'found-nothing',
          summary: 'Found no new file that has finished being written',
        });
      }

      const hasFiles = (await loadLineSets(tx, batchId)).some(({ kind }) => kind === 'file');
      if (hasFiles) moveTo(batch, 'importing');
      else await reportIfLate(tx, batch);
    });
  });
}

/** A person who asks for a look gets an answer. Routine looks that find nothing go unrecorded. */
async function isLookAskedFor(db: Database, batchId: string): Promise<boolean> {
  const [last] = await query<{ action: string }>(
    db,
    sql`SELECT action FROM audit_event
        WHERE subject_kind = 'batch' AND subject_id = ${batchId}
          AND action IN ('fetched-again', 'collected', 'found-nothing')
        ORDER BY id DESC LIMIT 1`,
  );
  return last?.action === 'fetched-again';
}

async function reportIfLate(tx: Transaction, batch: BatchRow) {
  const awaited = awaitedFileOf(batch, await batchTypeOf(tx, batch));
  if (!awaited || batch.reportedLate || awaited.dueAt > new Date()) return;

  batch.reportedLate = true;
  await notify(
    tx,
    batch,
    SUPERVISORS,
    'late-file',
    `no new file named ${awaited.pattern} has come.`,
  );
  await recordOnBatch(tx, batch, null, {
    action: 'late',
    summary: `Reported that no new file named ${awaited.pattern} has come`,
  });
}
