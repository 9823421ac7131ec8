import type { HistoryEvent, Review } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  inSnapshot,
  query,
  sql,
  TaskRow,
} from '@preprocessor/database';
import { EVENT_COLUMNS } from '../audit/history';
import { requireBatch } from '../batch/require-batch';
import { loadMovers, loadPostedMonths } from './comparisons';

/** Events that move a batch along without changing its lines or figures. */
const PROGRESS = [
  'started',
  'claimed',
  'released',
  'reassigned',
  'reminded',
  'escalated',
  'submitted',
  'priced',
  'approved',
  'returned',
  'rejected',
  'cancelled',
  'retried',
  'moved-on',
  'commented',
  'reversal-requested',
  'rebill-requested',
  'accrual-requested',
  'dispute-requested',
];

export const reviewOf = (db: Database, id: string): Promise<Review> =>
  inSnapshot(db, async (tx) => loadReview(tx, await requireBatch(tx, id)));

async function loadReview(db: Database, batch: BatchRow): Promise<Review> {
  const events = await query<HistoryEvent>(
    db,
    sql`SELECT ${EVENT_COLUMNS} FROM audit_event
        WHERE subject_kind = 'batch' AND subject_id = ${batch.id} ORDER BY audit_event.id`,
  );
  const isChange = ({ action, changes }: HistoryEvent) =>
    !PROGRESS.includes(action) && (action !== 'keyed' || changes.length > 0);

  const returned = events.findLast(({ action }) => action === 'returned');
  const task = await db.findOne(TaskRow, {
    where: { batchId: batch.id, outcome: 'returned' },
    order: { createdAt: 'DESC' },
  });
  const posted = await loadPostedMonths(db, batch);

  return {
    earlierMonths: posted.filter(({ period }) => period < batch.period),
    alreadyPosted: posted.find(({ period }) => period === batch.period) ?? null,
    measure: batch.supplier === null ? 'revenue' : 'cost',
    movers: await loadMovers(db, batch),
    edits: events.filter((event) => event.actor && isChange(event)),
    lastReturn:
      returned?.actor && task?.totals
        ? {
            at: returned.at,
            by: returned.actor,
            comment: returned.comment ?? '',
            totals: task.totals,
            since: events.slice(events.indexOf(returned)).filter(isChange),
          }
        : null,
  };
}
