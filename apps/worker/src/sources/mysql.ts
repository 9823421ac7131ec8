import { once } from 'node:events';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import type { Connection, FieldPacket } from 'mysql2';
import { ROWS_AT_ONCE, type DatabaseEngine, type PulledRows } from './database-engine';
import { errorNumberOf, guardSession } from './mysql-session';
import { statementOf } from './mysql-statement';
import { CONNECT_MS, tlsOf, watchPull, type Verdict } from './watch-pull';

/** A lack of resources or connections, a shutdown, a killed query, or a conflict with other work. */
const PASSING = [1021, 1037, 1038, 1040, 1041, 1053, 1203, 1205, 1213, 1226, 1317, 1927];
const TIMED_OUT = [1969, 3024];

/** MySQL and MariaDB. */
export const mysql: DatabaseEngine = async function* (source, pull) {
  const { host, port, user, database } = source;
  const statement = statementOf(source.query, pull);
  const { default: driver } = await import('mysql2');

  const broken = new AbortController();
  const watch = watchPull(source, pull, () => broken.abort());

  // Our own socket, since the driver can only close politely. Given an address, the driver names no
  // host to TLS, which would check the certificate against "localhost" but for `_host`.
  const socket = Object.assign(connect({ host, port, noDelay: true }), { _host: host });
  const orBroken = <Result>(work: Promise<Result>) => Promise.race([work, failed]);
  const failed = once(broken.signal, 'abort').then((): never => {
    socket.destroy();
    throw broken.signal.reason;
  });
  failed.catch(() => undefined);

  try {
    const tls = tlsOf(source);
    const connection = driver.createConnection({
      stream: socket,
      host,
      port,
      user,
      database,
      password: pull.secret,
      ssl: tls && { ...tls, verifyIdentity: tls.rejectUnauthorized },
      connectTimeout: CONNECT_MS,
      charset: 'utf8mb4',
      multipleStatements: false,
      flags: ['-LOCAL_FILES'],
      rowsAsArray: true,
      typeCast: (field) => field.string('utf8'),
    });
    connection.on('error', (error) => broken.abort(error));

    await orBroken(once(connection, 'connect'));
    await orBroken(guardSession(connection.promise(), source.timeLimitSeconds, pull));
    yield* partsOf(connection, statement, broken.signal);

    // A server counts connections that end with no goodbye, and logs each.
    await orBroken(connection.promise().end()).catch(() => undefined);
  } catch (error) {
    const cause: unknown = broken.signal.aborted ? broken.signal.reason : error;
    throw watch.failure(cause, verdictOn(cause));
  } finally {
    watch.end();
    socket.destroy();
  }
};

/** The server is held back while a part waits to be taken. */
function partsOf(
  connection: Connection,
  statement: string,
  signal: AbortSignal,
): AsyncIterable<PulledRows> {
  const parts = new Readable({
    objectMode: true,
    highWaterMark: 1,
    signal,
    read: () => connection.resume(),
  });
  let headings: string[] = [];
  let rows: PulledRows['rows'] = [];

  function flush() {
    const part = { headings, rows };
    rows = [];
    return parts.push(part);
  }

  const query: NodeJS.EventEmitter = connection.query(statement);
  query.on('fields', (fields?: FieldPacket[]) => {
    headings = fields?.map(({ name }) => name) ?? [];
  });
  query.on('result', (row: (string | null)[]) => {
    if (Array.isArray(row) && rows.push(row) === ROWS_AT_ONCE && !flush()) connection.pause();
  });
  query.on('error', (error: Error) => parts.destroy(error));
  query.on('end', () => {
    flush();
    parts.push(null);
    connection.resume();
  });

  return parts;
}

function verdictOn(error: unknown): Verdict {
  const number = errorNumberOf(error);
  if (number === undefined || PASSING.includes(number)) return 'passing';
  return TIMED_OUT.includes(number) ? 'too-slow' : 'refused';
}
