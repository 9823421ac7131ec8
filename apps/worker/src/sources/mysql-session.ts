import { DateTime } from 'luxon';
import type { Connection, RowDataPacket } from 'mysql2/promise';
import type { Pull } from './database-engine';
import { misconfigured } from './source';

const UNKNOWN_TIME_ZONE = 1298;

/** The server's number for an error. One from the network has none. */
export const errorNumberOf = (error: unknown): number | undefined =>
  error instanceof Error && 'sqlState' in error && 'errno' in error
    ? Number(error.errno)
    : undefined;

/** Makes the session read-only, limited in time, and in the organisation's time zone. */
export async function guardSession(session: Connection, seconds: number, pull: Pull) {
  const [[server]] = await session.query<RowDataPacket[]>('SELECT VERSION()');
  const limit = /MariaDB/i.test(String(server?.[0]))
    ? `max_statement_time = ${seconds}`
    : `max_execution_time = ${seconds * 1000}`;

  // A server's own `sql_select_limit` would cut the answer short in silence.
  await session.query(`SET SESSION ${limit}, sql_select_limit = 18446744073709551615`);

  await session.query('SET time_zone = ?', [pull.timeZone]).catch((error: unknown) => {
    if (errorNumberOf(error) !== UNKNOWN_TIME_ZONE) throw error;
    return session.query('SET time_zone = ?', [offsetThroughout(pull)]);
  });

  await session.query('SET SESSION TRANSACTION READ ONLY');
  await session.query('START TRANSACTION READ ONLY');
}

/** For a server with no time zone tables. Across a change of clocks, one offset would misbill an hour. */
function offsetThroughout({ firstDay, lastDay, timeZone: zone }: Pull): string {
  const start = DateTime.fromISO(firstDay, { zone });
  const end = DateTime.fromISO(lastDay, { zone }).endOf('day');
  if (start.offset === end.offset) return start.toFormat('ZZ');

  throw misconfigured(
    `The clocks change in this period, and the source's database does not know the time zone ${zone}. Have its owner load its time zone tables.`,
  );
}
