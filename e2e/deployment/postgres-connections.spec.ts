import { sourceSchema } from '@preprocessor/contracts';
import { connect, disconnect, isUnreachable, Listener, withDatabase } from '@preprocessor/database';
import { createScratchFolder, createTestDatabase, removeFolder } from '@preprocessor/test-rig';
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { postgres } from '../../apps/worker/src/sources/postgres';
import { eventually } from '../api/support/eventually';
import { makeCertificate } from './support/certificates';
import { startPostgresFront } from './support/postgres-front';

let folder, database, db, front, authorities;

beforeAll(async () => {
  folder = await createScratchFolder();
  database = await createTestDatabase({ empty: true });
  db = await connect(database.url);
  authorities = { own: makeCertificate(folder, 'own'), other: makeCertificate(folder, 'other') };
  front = await startPostgresFront(
    database.url,
    makeCertificate(folder, 'localhost', authorities.own),
  );
});

afterAll(async () => {
  await Promise.all([front.stop(), disconnect(db), removeFolder(folder)]);
  await database.drop();
});

function urlOf(hostname, sslmode, authority?) {
  const url = Object.assign(new URL(database.url), { hostname, port: front.port });
  if (sslmode) url.searchParams.set('sslmode', sslmode);
  if (authority) url.searchParams.set('sslrootcert', authorities[authority].cert);
  return url.href;
}

const use = (url) => withDatabase(url, (opened) => opened.query('SELECT 1'));

describe('sslmode', () => {
  it.each([
    ['disable', '127.0.0.1', null, false],
    ['allow', '127.0.0.1', null, false],
    [null, '127.0.0.1', null, true],
    ['prefer', '127.0.0.1', null, true],
    ['require', '127.0.0.1', null, true],
    ['verify-ca', '127.0.0.1', 'own', true],
    ['verify-full', 'localhost', 'own', true],
  ])('%s connects to %s, with the authority %s', async (mode, host, authority, encrypted) => {
    await use(urlOf(host, mode, authority));
    expect(front.lastWasEncrypted()).toBe(encrypted);
  });

  it.each([
    ['require', 'localhost', 'other', /unable to verify/],
    ['verify-ca', 'localhost', 'other', /unable to verify/],
    ['verify-full', 'localhost', null, /unable to verify/],
    ['verify-full', '127.0.0.1', 'own', /does not match/],
    ['required', 'localhost', null, /is not disable, allow/],
  ])('%s refuses %s, with the authority %s', async (mode, host, authority, message) => {
    await expect(use(urlOf(host, mode, authority))).rejects.toThrow(message);
  });

  it('goes without TLS if it is only preferred', async () => {
    await use(`${database.url}?sslmode=prefer`);
    await expect(use(`${database.url}?sslmode=require`)).rejects.toThrow('does not support SSL');
  });
});

it('takes a name that does not resolve for Postgres being away', async () => {
  // The empty label fails in the resolver, so no name server is asked.
  const error = await use('postgres://user@stopped..invalid/billing').catch((thrown) => thrown);

  expect(error.syscall).toBe('getaddrinfo');
  expect(isUnreachable(error)).toBe(true);
  expect(isUnreachable(new Error(error.message))).toBe(false);
});

it.each([
  ['INSERT INTO bill VALUES ($1, NULL)', 'violates not-null constraint'],
  ['SELECT $1::numeric', 'invalid input syntax for type numeric'],
  ['SELECT $1::jsonb', 'invalid input syntax for type json'],
])('keeps data out of the error from %s', async (statement, message) => {
  await db.query('CREATE TABLE IF NOT EXISTS bill (line text, amount numeric NOT NULL)');
  const error = await db.query(statement, ['Confidential']).catch((thrown) => thrown);

  expect(error.message).toContain(message);
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('Confidential');
});

it('notices a listening connection that has gone silent, polls, and listens again', async () => {
  const heard = [];
  const listener = new Listener(
    db,
    urlOf('127.0.0.1', 'require'),
    {
      notify: (channel, subject) => channel === 'batch_changed' && heard.push(subject),
      onDeaf: () => heard.push('deaf'),
      onRecovered: () => heard.push('recovered'),
    },
    { probeMs: 50, patienceMs: 1000, pollMs: 20, reconnectMs: 100 },
  );
  const until = (condition) => eventually(async () => heard.map(String).join(), condition);

  try {
    await until(() => listener.isListening);
    heard.length = 0;
    front.goSilent();
    expect(await until((all) => all.includes('recovered'))).toMatch(/^deaf,(null,)+recovered/);

    await db.query("NOTIFY batch_changed, 'B-1'");
    await until((all) => all.includes('B-1'));
  } finally {
    await listener.stop();
  }
});

describe('a Postgres source', () => {
  function firstPart(more, signal = new AbortController().signal) {
    const { username: user, password, pathname } = new URL(database.url);
    const server = { host: 'localhost', port: front.port, user, database: pathname.slice(1) };
    const source = sourceSchema.parse({ kind: 'postgres', ...server, query: 'SELECT 1', ...more });
    const period = { firstDay: '2026-11-01', lastDay: '2026-11-30', timeZone: 'UTC' };

    const parts = postgres(source, { ...period, secret: decodeURIComponent(password), signal });
    return parts.next().finally(() => parts.return());
  }

  it('is checked against its CA certificate', async () => {
    const caCertificate = readFileSync(authorities.own.cert, 'utf8');

    expect((await firstPart({ caCertificate })).value.rows).toEqual([['1']]);
    await expect(firstPart({})).rejects.toThrow('is not trusted');
    await expect(firstPart({ caCertificate, host: '127.0.0.1' })).rejects.toThrow('another host');
  });

  it('gives an interval in hours, unless it has months', async () => {
    const query = `SELECT unnest('{1 day, 2 days 02:03:04.50, 1 day -00:00:00.25, -1 day, 90 s, 1 mon 1 day}'::interval[])`;

    expect((await firstPart({ tls: 'encrypt', query })).value.rows.flat()).toEqual([
      '24:00:00',
      '50:03:04.5',
      '23:59:59.75',
      '-24:00:00',
      '00:01:30',
      '1 mon 1 day',
    ]);
  });

  it('hangs up when it is cancelled', async () => {
    const cancel = new AbortController();
    const source = { tls: 'encrypt', query: 'SELECT pg_sleep(3000)', timeLimitSeconds: 3600 };
    const pulling = firstPart(source, cancel.signal);
    await eventually(
      () =>
        db.query(
          "SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()",
        ),
      (rows) => rows.length > 0,
    );

    cancel.abort(new Error('Cancelled'));
    await expect(pulling).rejects.toThrow('Cancelled');
  });
});
