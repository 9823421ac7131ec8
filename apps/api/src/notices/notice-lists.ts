import { linkTo, paged, Refusal } from '@preprocessor/billing';
import type {
  AccountNotice,
  Notice,
  Page,
  PageQuery,
  Person,
  ReadNotices,
  SignedInUser,
} from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';

export function listNotices(db: Database, caller: Person, page: PageQuery): Promise<Page<Notice>> {
  const notices = sql`
      SELECT id AS "sortKey", id, to_json(at) AS at, kind, text, read,
             ${linkTo(sql`notice.batch_id`)} AS batch,
             (SELECT json_build_object('id', d.id, 'number', d.number) FROM dispute d
              WHERE d.id = notice.dispute_id) AS dispute, export_number AS "export"
      FROM notice WHERE user_id = ${caller.id} AND batch_id IS NOT NULL`;
  return paged(db, page, notices, { descending: true });
}

export async function readNotices(db: Database, caller: Person, { from, upTo }: ReadNotices) {
  await query(
    db,
    sql`UPDATE notice SET read = true WHERE user_id = ${caller.id} AND batch_id IS NOT NULL
          AND id BETWEEN ${from} AND ${upTo} AND NOT read`,
  );
}

export function listAccountNotices(
  db: Database,
  caller: Person,
  page: PageQuery,
): Promise<Page<AccountNotice>> {
  const notices = sql`
      SELECT id AS "sortKey", id, to_json(at) AS at, text, read
      FROM notice WHERE user_id = ${caller.id} AND batch_id IS NULL`;
  return paged(db, page, notices, { descending: true });
}

export async function readAccountNotices(
  db: Database,
  caller: SignedInUser,
  { from, upTo }: ReadNotices,
) {
  // Otherwise whoever set the password could hide that they had.
  if (caller.provisional)
    throw new Refusal('forbidden', 'provisional', 'Choose a password of your own first.');

  await query(
    db,
    sql`UPDATE notice SET read = true
          WHERE user_id = ${caller.id} AND batch_id IS NULL AND id BETWEEN ${from} AND ${upTo}`,
  );
}
