import { BATCH_STATUSES, isOpen, type Person } from '@preprocessor/contracts';
import { type Database, inTransaction } from '@preprocessor/database';
import { addMonths, periodName } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { requireStatus } from '../batch/statuses';
import { changeBatch } from '../batch/with-batch';
import { closeEmptiedPeriods, loadPeriods } from '../periods/periods';

/** Lets a period close without an open batch, which is still priced as of its own period. */
export function moveBatchOn(
  db: Database,
  actor: Person,
  id: string,
  reason: string,
): Promise<void> {
  return inTransaction(db, async (tx) => {
    await changeBatch(tx, id, async (_, batch) => {
      requireStatus(batch, BATCH_STATUSES.filter(isOpen), 'be moved on');
      batch.movedTo = addMonths((await loadPeriods(tx)).postingPeriodOf(batch), 1);

      await recordOnBatch(tx, batch, actor, {
        action: 'moved-on',
        summary: `Moved on, to post in ${periodName(batch.movedTo)}`,
        comment: reason,
      });
    });
    await closeEmptiedPeriods(tx);
  });
}
