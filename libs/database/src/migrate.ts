import { withDatabase } from './connect';
import type { Database } from './database';
import { lock } from './locks';
import { migrations } from './migrations';
import { query, queryOne, sql } from './sql';
import { inTransactionOnce } from './transactions';

/** Applies the migrations that are due, all or none, and names them. Processes take turns. */
export const migrate = (databaseUrl: string): Promise<string[]> =>
  withDatabase(databaseUrl, (db) =>
    inTransactionOnce(db, async (turn) => {
      await lock(turn, 'migrate');
      await pendingMigrations(db);

      const applied = await db.dataSource.runMigrations({ transaction: 'all' });
      return applied.map(({ name }) => name);
    }),
  );

/** Refuses a database whose schema is not the one that this program was written for. */
export async function requireCurrentSchema(db: Database): Promise<void> {
  if ((await pendingMigrations(db)).length > 0) {
    throw new Error('The database is older than this program. Run `preprocessor migrate` first.');
  }
}

async function pendingMigrations(db: Database): Promise<string[]> {
  const { started } = await queryOne<{ started: boolean }>(
    db,
    sql`SELECT to_regclass('migrations') IS NOT NULL AS started`,
  );
  const rows = started ? await query<{ name: string }>(db, sql`SELECT name FROM migrations`) : [];
  const applied = rows.map(({ name }) => name);
  const known = migrations.map(({ name }) => name);

  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new Error(
      `The database is newer than this program: it has the migration ${unknown}. Upgrade the program.`,
    );
  }
  return known.filter((name) => !applied.includes(name));
}
