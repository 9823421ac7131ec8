import { barOn } from '@preprocessor/billing';
import type { InboxQuery, InboxTask, Page, SignedInUser } from '@preprocessor/contracts';
import { sql, when, type Database } from '@preprocessor/database';
import { BATCH_COLUMNS, TASK_COLUMNS } from '../batches/batch-list';
import { paged } from '../http/paging';

/** Open tasks that the caller may decide, the oldest first, or those they decided, the newest first. */
export function listInbox(
  db: Database,
  caller: SignedInUser,
  filter: InboxQuery,
): Promise<Page<InboxTask>> {
  const { view, kind, period, supplier } = filter;
  const done = view === 'done';

  const mine = sql`task.assignee_id = ${caller.id}`;
  const unassigned = sql`task.assignee_id IS NULL`;
  const held = { open: sql`(${mine} OR ${unassigned})`, mine, unassigned, done: mine }[view];

  const standing = done
    ? sql`task.outcome <> 'withdrawn'`
    : sql`task.outcome IS NULL AND ${barOn(caller)} IS NULL`;
  const time = done ? sql`task.closed_at` : sql`task.created_at`;

  return paged(
    db,
    filter,
    sql`SELECT (to_char(${time} AT TIME ZONE 'UTC', 'YYYYMMDDHH24MISSUS') || task.id) COLLATE "C" AS "sortKey",
               ${TASK_COLUMNS}, (SELECT to_json(own) FROM (SELECT ${BATCH_COLUMNS}) AS own) AS batch
        FROM task JOIN batch ON batch.id = task.batch_id
        WHERE ${standing} AND ${held}
          AND ${when(kind, sql`task.kind = ${kind}`)}
          AND ${when(period, sql`batch.period = ${period}`)}
          AND ${when(supplier, sql`batch.supplier = ${supplier}`)}`,
    { by: 'text', descending: done },
  );
}
