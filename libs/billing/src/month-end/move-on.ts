import { BATCH_STATUSES, isOpen, type Person } from '@preprocessor/contracts';
import { query, sql, type BatchRow, type Database } from '@preprocessor/database';
import { addMonths, periodName } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { requireStatus } from '../lifecycle/statuses';
import { actOnBatch } from '../lifecycle/with-batch';

export async function loadClosedPeriods(db: Database): Promise<string[]> {
  const closed = await query<{ period: string }>(db, sql`SELECT period FROM closed_period`);
  return closed.map(({ period }) => period);
}

/** A batch for a closed period posts in the first open one after it (billing rule 15). */
export function postingPeriodOf(
  batch: Pick<BatchRow, 'period' | 'movedTo'>,
  closed: string[],
): string {
  let period = batch.movedTo ?? batch.period;
  while (closed.includes(period)) period = addMonths(period, 1);
  return period;
}

/** Lets a period close without an open batch, which is still priced as of its own period. */
export function moveBatchOn(
  db: Database,
  actor: Person,
  id: string,
  reason: string,
): Promise<void> {
  return actOnBatch(db, id, async (tx, batch) => {
    requireStatus(batch, BATCH_STATUSES.filter(isOpen), 'be moved on');
    batch.movedTo = addMonths(postingPeriodOf(batch, await loadClosedPeriods(tx)), 1);

    await recordOnBatch(tx, batch, actor, {
      action: 'moved-on',
      summary: `Moved on, to post in ${periodName(batch.movedTo)}`,
      comment: reason,
    });
  });
}
