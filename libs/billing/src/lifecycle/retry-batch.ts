import type { Person } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { moveTo, requireStatus } from '../batch/statuses';
import { actOnBatch } from '../batch/with-batch';

/** Sends a batch that needs attention back to the step that failed. */
export function retryBatch(db: Database, actor: Person, id: string, reason: string) {
  return actOnBatch(db, id, async (tx, batch) => {
    requireStatus(batch, ['needs-attention'], 'be retried');

    moveTo(batch, batch.failedIn ?? 'importing');
    batch.failedIn = batch.failure = null;

    await recordOnBatch(tx, batch, actor, {
      action: 'retried',
      summary: 'Retried',
      comment: reason,
    });
  });
}
