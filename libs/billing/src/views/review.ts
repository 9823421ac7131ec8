import type { HistoryEvent, MonthFigures, Review } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  firstOf,
  inSnapshot,
  read,
  type Read,
  rowsOf,
  sql,
  type TaskRow,
  together,
} from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';
import { EVENT_COLUMNS } from '../audit/history';
import { requireBatch } from '../batch/require-batch';
import type { Movers } from './movers';

const MONTHS_SHOWN = 6;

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

export const reviewOf = (db: Database, movers: Movers, id: string): Promise<Review> =>
  inSnapshot(db, async (tx) => {
    const batch = await requireBatch(tx, id);
    return loadReview(tx, batch, await movers.of(tx, batch));
  });

async function loadReview(
  db: Database,
  batch: BatchRow,
  moved: Read<Review['movers']>,
): Promise<Review> {
  const { events, task, posted, movers } = await read(
    db,
    together({
      events: eventsOf(batch),
      task: lastReturnedTaskOf(batch),
      posted: postedMonthsOf(batch),
      movers: moved,
    }),
  );
  const isChange = ({ action, changes }: HistoryEvent) =>
    !PROGRESS.includes(action) && (action !== 'keyed' || changes.length > 0);

  const returned = events.findLast(({ action }) => action === 'returned');

  return {
    earlierMonths: posted.filter(({ period }) => period < batch.period),
    alreadyPosted: posted.find(({ period }) => period === batch.period) ?? null,
    measure: batch.supplier === null ? 'revenue' : 'cost',
    movers,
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

const eventsOf = ({ id }: BatchRow) =>
  rowsOf<HistoryEvent>(
    sql`SELECT ${EVENT_COLUMNS} FROM audit_event
        WHERE subject_kind = 'batch' AND subject_id = ${id} ORDER BY audit_event.id`,
  );

const lastReturnedTaskOf = ({ id }: BatchRow) =>
  firstOf(
    rowsOf<Pick<TaskRow, 'totals'>>(
      sql`SELECT totals FROM task WHERE batch_id = ${id} AND outcome = 'returned'
        ORDER BY created_at DESC LIMIT 1`,
    ),
  );

/** Leaves the batch itself out. Reversed batches and their reversals cancel out, so both are counted. */
const postedMonthsOf = ({ id, batchType, period }: BatchRow) =>
  rowsOf<MonthFigures>(
    sql`SELECT period, sum((totals ->> 'cost')::numeric)::text AS cost,
               sum((totals ->> 'revenue')::numeric)::text AS revenue
        FROM batch
        WHERE batch_type = ${batchType} AND status = 'finalised' AND input <> 'accrual'
          AND period >= ${addMonths(period, -MONTHS_SHOWN)} AND period <= ${period}
          AND id <> ${id}
        GROUP BY period ORDER BY period`,
  );
