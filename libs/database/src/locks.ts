import { setTimeout as sleep } from 'node:timers/promises';
import { LOCK_TIMED_OUT, postgresError } from './failures';
import { query, sql } from './sql';
import type { Transaction } from './transactions';

/** Holds a named lock until the transaction ends. */
export async function lock(tx: Transaction, name: string): Promise<void> {
  await query(tx, sql`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}

/** Holds named locks, in the order given, beside other sharers. They keep out only `lock`. */
export async function lockShared(tx: Transaction, ...names: string[]): Promise<void> {
  await query(
    tx,
    sql`SELECT pg_advisory_xact_lock_shared(hashtextextended(name, 0)) FROM unnest(${names}::text[]) AS name`,
  );
}

const QUEUES_FOR_MS = 100;
const STANDS_ASIDE_MS = 300;

/**
 * Like `lock`, for one that others share. Whoever waits for a lock keeps newcomers from it, so while
 * a sharer is at long work this stands aside for most of the time.
 */
export async function lockWithoutQueueing(tx: Transaction, name: string): Promise<void> {
  while (!(await lockSoon(tx, name))) {
    // Only a real wait lets Postgres find a deadlock.
    if (await isAwaitedByHolderOf(tx, name)) return lock(tx, name);
    await sleep(STANDS_ASIDE_MS);
  }
}

async function lockSoon(tx: Transaction, name: string): Promise<boolean> {
  await tx.query(`SAVEPOINT soon; SET LOCAL lock_timeout = ${QUEUES_FOR_MS}`);

  try {
    await lock(tx, name);
    await tx.query('SET LOCAL lock_timeout TO DEFAULT; RELEASE soon');
    return true;
  } catch (error) {
    if (postgresError(error)?.code !== LOCK_TIMED_OUT) throw error;
    await tx.query('ROLLBACK TO soon; RELEASE soon');
    return false;
  }
}

async function isAwaitedByHolderOf(tx: Transaction, name: string): Promise<boolean> {
  const waiting = await query(
    tx,
    sql`SELECT FROM pg_locks
        WHERE locktype = 'advisory' AND granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))
          AND (classid::bigint << 32 | objid::bigint) = hashtextextended(${name}, 0)`,
  );
  return waiting.length > 0;
}
