import type { Database } from './connect';
import { DEADLOCK, postgresError } from './failures';
import { query, sql } from './sql';

const ATTEMPTS = 3;

/** Runs the work again if Postgres ends it to break a deadlock, so it must have no other effect. */
export async function inTransaction<Result>(
  db: Database,
  work: (tx: Database) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await db.transaction(work);
    } catch (error) {
      if (attempt === ATTEMPTS || postgresError(error)?.code !== DEADLOCK) throw error;
    }
  }
}

/** Several reads that see the database as it stood at one moment. */
export const inSnapshot = <Result>(db: Database, read: (tx: Database) => Promise<Result>) =>
  db.transaction('REPEATABLE READ', read);

/** Holds a named lock until the transaction ends. */
export async function lock(tx: Database, name: string): Promise<void> {
  await query(tx, sql`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}

/** Holds a named lock beside other sharers, and keeps out only `lock`. */
export async function lockShared(tx: Database, name: string): Promise<void> {
  await query(tx, sql`SELECT pg_advisory_xact_lock_shared(hashtextextended(${name}, 0))`);
}
