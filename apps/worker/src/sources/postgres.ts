import pg from 'pg';
import Cursor from 'pg-cursor';
import { ROWS_AT_ONCE, type DatabaseEngine, type PulledRows } from './database-engine';
import { intervalInHours } from './postgres-interval';
import { CONNECT_MS, tlsOf, watchPull, type Verdict } from './watch-pull';

const INTERVAL: number = pg.types.builtins.INTERVAL;
const AS_TEXT = {
  getTypeParser: (type: number) => (type === INTERVAL ? intervalInHours : (text: string) => text),
};

/** Connection trouble, a shutdown, a lack of resources, or a conflict with other work. */
const PASSING = /^(08|53|57P|40)/;
const TIMED_OUT = '57014';

export const postgres: DatabaseEngine = async function* (source, pull) {
  const { host, port, user, database, timeLimitSeconds } = source;

  // A function, so that an empty password is not filled in from this machine's environment.
  const client = new pg.Client({
    host,
    port,
    user,
    database,
    password: () => pull.secret,
    ssl: tlsOf(source) ?? false,
    connectionTimeoutMillis: CONNECT_MS,
  });
  client.on('error', () => undefined);

  const watch = watchPull(source, pull, () => client.connection.stream.destroy());

  try {
    await client.connect();
    await client.query('BEGIN READ ONLY');
    await client.query(
      `SELECT set_config('statement_timeout', $1, true), set_config('TimeZone', $2, true),
              set_config('DateStyle', 'ISO', true), set_config('IntervalStyle', 'postgres', true)`,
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
    throw watch.failure(error, verdictOn(error));
  } finally {
    await client.end();
    watch.end();
  }
};

function verdictOn(error: unknown): Verdict {
  const code = error instanceof pg.DatabaseError ? error.code : undefined;
  if (code === undefined || PASSING.test(code)) return 'passing';
  return code === TIMED_OUT ? 'too-slow' : 'refused';
}

const readFrom = (cursor: Cursor<(string | null)[]>) =>
  new Promise<PulledRows>((resolve, reject) => {
    cursor.read(ROWS_AT_ONCE, (error, rows, result?: pg.QueryResult) => {
      if (error) reject(error);
      else resolve({ headings: result?.fields.map(({ name }) => name) ?? [], rows });
    });
  });
