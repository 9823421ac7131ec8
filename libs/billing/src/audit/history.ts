import type { HistoryEvent, Page, PageQuery } from '@preprocessor/contracts';
import { type Database, sql, type Sql } from '@preprocessor/database';
import { paged } from '../paging';

/** A `Person`, or null, from an expression for a user's id. */
export const personOf = (userId: Sql): Sql =>
  sql`(SELECT json_build_object('id', person.id, 'name', person.name)
       FROM app_user person WHERE person.id = ${userId})`;

/** The fields of a `HistoryEvent`, from the row `audit_event`. */
export const EVENT_COLUMNS = sql`
  id::text, to_json(at) AS at, ${personOf(sql`actor_id`)} AS actor,
  action, summary, comment, revision, changes`;

export const historyOf = (
  db: Database,
  subject: { kind: string; id: string },
  page: PageQuery,
  { descending = false } = {},
): Promise<Page<HistoryEvent>> =>
  paged(
    db,
    page,
    sql`SELECT id AS "sortKey", ${EVENT_COLUMNS}
        FROM audit_event WHERE subject_kind = ${subject.kind} AND subject_id = ${subject.id}`,
    { descending },
  );
