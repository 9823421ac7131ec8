import { awaitedFileOf, batchTypeOf, nextChaseOf, openTaskOf } from '@preprocessor/billing';
import { BatchRow, type Database } from '@preprocessor/database';
import type { BatchState } from '@preprocessor/workflows/protocol';
import { ApplicationFailure } from '@temporalio/activity';

/** All that a workflow knows of its batch. */
export async function readBatchState(
  db: Database,
  id: string,
  { justLooked = false } = {},
): Promise<BatchState> {
  const batch = await db.findOneBy(BatchRow, { id });
  // A database restored from a backup may be older than a workflow.
  if (!batch) throw ApplicationFailure.nonRetryable(`There is no batch ${id}.`);

  const { status, input } = batch;
  if (status === 'awaiting-input' && input === 'automatic-file') {
    return {
      status,
      alarm: { action: 'collectFiles', at: justLooked ? await nextLook(db, batch) : 0 },
    };
  }

  if (status === 'importing' && input === 'automatic-database')
    return { status, alarm: null, pulls: true };

  const task = status === 'keying' || status === 'review' ? await openTaskOf(db, batch) : null;
  const chase = task && nextChaseOf(task);
  return { status, alarm: chase && { action: 'chaseTask', at: chase.getTime() } };
}

async function nextLook(db: Database, batch: BatchRow): Promise<number> {
  const awaited = awaitedFileOf(batch, await batchTypeOf(db, batch));
  if (!awaited) return 0;

  const regular = Date.now() + awaited.lookEverySeconds * 1000;
  return batch.reportedLate ? regular : Math.min(regular, awaited.dueAt.getTime());
}
