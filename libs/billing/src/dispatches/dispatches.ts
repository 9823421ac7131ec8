// The record of letters and deliveries, which keeps each from going twice. An attempt commits
// `handing-over` before the step that cannot be taken back. If it is never heard from again, the
// next attempt finds that, and leaves the decision to a person.

import type { Person } from '@preprocessor/contracts';
import { type Database, query, sql, type Sql, type Transaction } from '@preprocessor/database';
import { personOf } from '../audit/history';
import { type Errand, nudgeErrands } from '../errands';

/** Only the latest attempt may hand over, in case an earlier one is still alive. */
export interface Attempt {
  id: string;
  number: number;
}

/** The fields of a `Dispatch`, from the row `dispatch`. */
export const DISPATCH_FIELDS = sql`
  dispatch.id, CASE WHEN ended_at IS NULL THEN 'sending' ELSE status END AS status, attempts, failure,
  ${personOf(sql`requested_by`)} AS "requestedBy", requested_at AS "requestedAt", ended_at AS "endedAt"`;

export async function queueDispatches(
  tx: Transaction,
  errand: Errand,
  actor: Person | null,
  ids: string[],
): Promise<void> {
  await query(
    tx,
    sql`INSERT INTO dispatch (id, requested_by) SELECT unnest(${ids}::uuid[]), ${actor?.id ?? null}::uuid`,
  );
  await nudgeErrands(tx, errand, ids);
}

/** `ended` needs nothing more. `cut-off` may have gone, so it must not be tried again. */
export async function beginAttempt(
  db: Database,
  id: string,
): Promise<Attempt | 'ended' | 'cut-off'> {
  const [row] = await query<Attempt & { status: string }>(
    db,
    sql`UPDATE dispatch SET attempts = attempts + (status = 'queued')::int
        WHERE id = ${id} AND ended_at IS NULL RETURNING id, attempts AS number, status`,
  );
  if (!row) return 'ended';
  return row.status === 'queued' ? { id, number: row.number } : 'cut-off';
}

async function change(db: Database, { id, number }: Attempt, set: Sql, where: Sql) {
  const changed = await query(
    db,
    sql`UPDATE dispatch SET ${set} WHERE id = ${id} AND attempts = ${number} AND ${where} RETURNING id`,
  );
  return changed.length > 0;
}

/** False if a later attempt has taken over. */
export const beginHandOver = (db: Database, attempt: Attempt): Promise<boolean> =>
  change(db, attempt, sql`status = 'handing-over'`, sql`status = 'queued'`);

/** For a failure after which it is certain that nothing went. */
export const noteNotSent = (db: Database, attempt: Attempt, failure: string): Promise<boolean> =>
  change(db, attempt, sql`status = 'queued', failure = ${failure}`, sql`ended_at IS NULL`);

/** An attempt that was given up for lost may yet report, and then it is known after all. */
export const noteSent = (
  tx: Transaction,
  attempt: Attempt,
  failure: string | null = null,
): Promise<boolean> =>
  change(
    tx,
    attempt,
    sql`status = 'sent', failure = ${failure}, ended_at = now()`,
    sql`status IN ('handing-over', 'unknown')`,
  );

/** Undefined if it had already ended. */
export async function endUnsent(
  tx: Transaction,
  id: string,
  failure: string,
): Promise<'failed' | 'unknown' | undefined> {
  const [ended] = await query<{ status: 'failed' | 'unknown' }>(
    tx,
    sql`UPDATE dispatch
        SET status = CASE status WHEN 'queued' THEN 'failed' ELSE 'unknown' END,
            failure = ${failure}, ended_at = now()
        WHERE id = ${id} AND ended_at IS NULL RETURNING status`,
  );
  return ended?.status;
}
