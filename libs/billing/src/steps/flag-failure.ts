import type { BatchStatus } from '@preprocessor/contracts';
import { type Database, inTransaction } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { notify, SUPERVISORS } from '../batch/notices';
import { moveTo } from '../batch/statuses';
import { stepBatch } from '../batch/with-batch';

/** Hands a batch whose step keeps failing to a supervisor, who can retry or cancel it. */
export async function flagFailure(
  db: Database,
  batchId: string,
  failedIn: BatchStatus,
  failure: string,
) {
  await inTransaction(db, (tx) =>
    stepBatch(tx, batchId, failedIn, async (_, batch) => {
      moveTo(batch, 'needs-attention');
      batch.failedIn = failedIn;
      batch.failure = failure;

      const summary = 'Stopped, and needs attention';
      await notify(tx, batch, SUPERVISORS, 'needs-attention', `it needs attention. ${failure}`);
      await recordOnBatch(tx, batch, null, { action: 'failed', summary, comment: failure });
    }),
  );
}
