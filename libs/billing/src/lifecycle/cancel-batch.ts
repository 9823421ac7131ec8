import { BATCH_STATUSES, isOpen, type SignedInUser } from '@preprocessor/contracts';
import { type BatchRow, type Database, inTransaction } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { moveTo, requireStatus } from '../batch/statuses';
import { changeBatch } from '../batch/with-batch';
import { Refusal } from '../refusal';
import { recheckDependants } from '../repricing/reprice-open-batches';
import { withdrawTask } from '../tasks/hand-over';

export function cancelBatch(db: Database, actor: SignedInUser, id: string, reason: string) {
  return inTransaction(db, async (tx) => {
    await changeBatch(tx, id, async (_, batch) => {
      requireRightToCancel(actor, batch);
      requireStatus(batch, BATCH_STATUSES.filter(isOpen), 'be cancelled');

      await withdrawTask(tx, batch);
      moveTo(batch, 'cancelled');
      batch.failedIn = batch.failure = null;

      await recordOnBatch(tx, batch, actor, {
        action: 'cancelled',
        summary: 'Cancelled',
        comment: reason,
      });
    });

    await recheckDependants(tx, id);
  });
}

function requireRightToCancel(actor: SignedInUser, { createdBy, status }: BatchRow) {
  const withKeyer = status === 'awaiting-input' || status === 'importing' || status === 'keying';
  if (actor.roles.includes('supervisor') || (createdBy === actor.id && withKeyer)) return;

  throw new Refusal(
    'forbidden',
    'wrong-role',
    'A keyer may cancel only a batch that they started and have not submitted. Ask a supervisor.',
  );
}
