import pg from 'pg';
import Cursor from 'pg-cursor';
import type { DatabaseEngine, PulledRows } from './database-engine';
import { misconfigured, plainly, unreachable } from './source';

const ROWS_AT_ONCE = 5000;
const CONNECT_MS = 10_000;

const TLS = { verify: true, encrypt: { rejectUnauthorized: false }, off: false };
const AS_TEXT = { getTypeParser: () => (text: string) => text };

/** Connection trouble, a shutdown, a lack of resources, or a conflict with other work. */
const PASSING = /^(08|53|57P|40)/;
const TIMED_OUT = '57014';

export const postgres: DatabaseEngine = async function* (source, pull) {
  const { host, port, user, database, timeLimitSeconds } = source;
  const server = `The database ${database} at ${host}:${port}`;
  const tooSlow = misconfigured(
    `The query ran past its time limit of ${timeLimitSeconds} seconds.`,
  );

  // A function, so that an empty password is not filled in from this machine's environment.
  const client = new pg.Client({
    host,
    port,
    user,
    database,
    password: () => pull.secret,
    ssl: TLS[source.tls],
    connectionTimeoutMillis: CONNECT_MS,
  });
  client.on('error', () => undefined);

  // The server's limit covers each fetch. This one covers them all, and a server that has gone quiet.
  const limit = AbortSignal.timeout(timeLimitSeconds * 1000 + CONNECT_MS);
  const hangUp = () => client.connection.stream.destroy();
  limit.addEventListener('abort', hangUp);

  try {
    await client.connect();
    await client.query('BEGIN READ ONLY');
    await client.query(
      `SELECT set_config('statement_timeout', $1, true), set_config('TimeZone', $2, true),
              set_config('DateStyle', 'ISO', true)`,
      [`${timeLimitSeconds}s`, pull.timeZone],
    );

    // The wrapper gives both parameters a type, whether or not the query uses them.
    const text = `WITH bounds AS (SELECT $1::date, $2::date)
                  SELECT * FROM (\n${source.query.replace(/[\s;]+$/, '')}\n) AS pulled`;
    const cursor = client.query(
      new Cursor<(string | null)[]>(text, [pull.firstDay, pull.lastDay], {
        rowMode: 'array',
        types: AS_TEXT,
      }),
    );

    for (let more = true; more;) {
      const part = await readFrom(cursor);
      more = part.rows.length === ROWS_AT_ONCE;
      yield part;
    }
  } catch (error) {
    const code = error instanceof pg.DatabaseError ? error.code : undefined;
    if (limit.aborted || code === TIMED_OUT) throw tooSlow;
    if (code && !PASSING.test(code)) throw misconfigured(`${server} refused: ${plainly(error)}.`);
    throw unreachable(`${server} cannot be reached: ${plainly(error)}.`);
  } finally {
    limit.removeEventListener('abort', hangUp);
    await client.end();
  }
};

const readFrom = (cursor: Cursor<(string | null)[]>) =>
  new Promise<PulledRows>((resolve, reject) => {
    cursor.read(ROWS_AT_ONCE, (error, rows, result?: pg.QueryResult) => {
      if (error) reject(error);
      else resolve({ headings: result?.fields.map(({ name }) => name) ?? [], rows });
    });
  });
