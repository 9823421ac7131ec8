import type { QueryRunner } from 'typeorm';
import type { Database } from './database';
import { DEADLOCK, postgresError } from './failures';

/** One connection with a transaction open on it. The pool does not fit this type. */
export type Transaction = Database & { readonly queryRunner: QueryRunner };

const isTransaction = (db: Database): db is Transaction => db.queryRunner !== undefined;

const typed =
  <Result>(work: (tx: Transaction) => Promise<Result>) =>
  (manager: Database) => {
    if (!isTransaction(manager))
      throw new Error('TypeORM opened a transaction with no connection.');
    return work(manager);
  };

/** For work that cannot be repeated. Inside another transaction, this is a savepoint. */
export const inTransactionOnce = <Result>(
  db: Database,
  work: (tx: Transaction) => Promise<Result>,
) => db.transaction(typed(work));

const ATTEMPTS = 3;

/** Runs the work again if Postgres ends it to break a deadlock, so it must have no other effect. */
export async function inTransaction<Result>(
  db: Database,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await inTransactionOnce(db, work);
    } catch (error) {
      if (attempt === ATTEMPTS || postgresError(error)?.code !== DEADLOCK) throw error;
    }
  }
}

/** Several reads that see the database as it stood at one moment. */
export const inSnapshot = <Result>(db: Database, read: (tx: Transaction) => Promise<Result>) =>
  db.transaction('REPEATABLE READ', typed(read));
