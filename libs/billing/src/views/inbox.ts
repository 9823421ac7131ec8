import type { Counts, InboxQuery, InboxTask, Page, SignedInUser } from '@preprocessor/contracts';
import { type Database, queryOne, sql, type Sql, when } from '@preprocessor/database';
import { paged } from '../paging';
import { Refusal } from '../refusal';
import { barOn } from '../tasks/who-may-decide';
import { BATCH_COLUMNS, TASK_COLUMNS } from './batch-list';

const isSupervisor = ({ roles }: SignedInUser) => roles.includes('supervisor');

/** Each is a condition on the row `task`. Nobody's inbox offers a task that they may not decide. */
function viewsOf(caller: SignedInUser): Record<InboxQuery['view'], Sql> {
  const decidable = sql`task.outcome IS NULL AND ${barOn(caller)} IS NULL`;
  const mine = sql`task.assignee_id = ${caller.id}`;

  return {
    open: sql`${decidable} AND (${mine} OR task.assignee_id IS NULL)`,
    mine: sql`${decidable} AND ${mine}`,
    unassigned: sql`${decidable} AND task.assignee_id IS NULL`,
    done: sql`task.outcome <> 'withdrawn' AND ${mine}`,
    all: sql`task.outcome IS NULL`,
    escalated: sql`task.outcome IS NULL AND task.escalated`,
  };
}

/** Open tasks by when they are due, or decided ones with the newest first. */
export function listInbox(
  db: Database,
  caller: SignedInUser,
  filter: InboxQuery,
): Promise<Page<InboxTask>> {
  const { view, kind, assignee, period, supplier } = filter;
  if ((view === 'all' || view === 'escalated') && !isSupervisor(caller)) {
    throw new Refusal('forbidden', 'wrong-role', "Only a supervisor may list everyone's tasks.");
  }
  const time = view === 'done' ? sql`task.closed_at` : sql`task.due_at`;

  return paged(
    db,
    filter,
    sql`SELECT (to_char(${time} AT TIME ZONE 'UTC', 'YYYYMMDDHH24MISSUS')
                || lpad(batch.number::text, 10, '0') || task.id) COLLATE "C" AS "sortKey",
               ${TASK_COLUMNS}, (SELECT to_json(own) FROM (SELECT ${BATCH_COLUMNS}) AS own) AS batch
        FROM task JOIN batch ON batch.id = task.batch_id
        WHERE ${viewsOf(caller)[view]}
          AND ${when(kind, sql`task.kind = ${kind}`)}
          AND ${when(assignee, sql`task.assignee_id = ${assignee}`)}
          AND ${when(period, sql`batch.period = ${period}`)}
          AND ${when(supplier, sql`batch.supplier = ${supplier}`)}`,
    { by: 'text', descending: view === 'done', prepared: true },
  );
}

export function countsFor(db: Database, caller: SignedInUser): Promise<Counts> {
  const { mine, unassigned, escalated } = viewsOf(caller);

  return queryOne(
    db,
    sql`SELECT count(*) FILTER (WHERE ${mine})::int AS mine,
               count(*) FILTER (WHERE ${unassigned})::int AS unassigned,
               count(*) FILTER (WHERE ${escalated} AND ${isSupervisor(caller)})::int AS escalated,
               (SELECT count(*)::int FROM notice
                WHERE user_id = ${caller.id} AND batch_id IS NOT NULL AND NOT read) AS "unreadNotices"
        FROM task WHERE outcome IS NULL`,
  );
}
