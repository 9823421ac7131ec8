import {
  type Database,
  inTransactionOnce,
  lock,
  query,
  queryOne,
  sql,
  UserRow,
} from '@preprocessor/database';
import { isPassword } from '@preprocessor/setup';
import { HttpError } from '../http/http-error';

/** Failures allowed in the window. One address cannot lock an account out for all the others. */
const LIMITS = { pair: 10, username: 50, address: 100 };
const WINDOW_MINUTES = 15;

/** Attempts are counted in Postgres, so the limits hold across API processes and restarts. */
export async function checkPassword(
  db: Database,
  username: string,
  password: string,
  address: string,
): Promise<UserRow | null> {
  await countAttempt(db, username, address);

  const user = await db.findOneBy(UserRow, { username, active: true });
  if (!(await isPassword(password, user?.passwordHash)) || !user) return null;

  await query(
    db,
    sql`DELETE FROM sign_in_attempt WHERE username = ${username} AND address = ${address}`,
  );
  return user;
}

/** An attempt counts before it is judged, so that many at once cannot slip under the limit. */
function countAttempt(db: Database, username: string, address: string) {
  return inTransactionOnce(db, async (tx) => {
    await lock(tx, 'sign-in attempts');
    await query(
      tx,
      sql`DELETE FROM sign_in_attempt WHERE at < now() - make_interval(mins => ${WINDOW_MINUTES})`,
    );

    const { throttled } = await queryOne<{ throttled: boolean }>(
      tx,
      sql`SELECT count(*) FILTER (WHERE username = ${username} AND address = ${address}) >= ${LIMITS.pair}
              OR count(*) FILTER (WHERE username = ${username}) >= ${LIMITS.username}
              OR count(*) FILTER (WHERE address = ${address}) >= ${LIMITS.address} AS throttled
          FROM sign_in_attempt`,
    );
    if (throttled) {
      throw new HttpError(
        429,
        'too-many-attempts',
        `Too many sign-ins have failed. Try again in ${WINDOW_MINUTES} minutes.`,
      );
    }

    await query(
      tx,
      sql`INSERT INTO sign_in_attempt (username, address) VALUES (${username}, ${address})`,
    );
  });
}
