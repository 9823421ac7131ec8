import { sourceSchema } from '@preprocessor/contracts';
import { mysql } from '../../apps/worker/src/sources/mysql';
import { eventually } from '../api/support/eventually';
import { useOffice } from '../api/support/office';
import { newAutomaticType } from '../api/support/own-services';
import { startServer } from './support/start-server';

const office = useOffice();

const SECRET = 'a-secret-that-must-not-leak';
const MILLION = 'SELECT a.n FROM thousand a, thousand b';
let server;

beforeAll(async () => {
  server = await startServer();
  await server.root.query(`
    CREATE DATABASE radio CHARACTER SET utf8mb4; USE radio; SET time_zone = '+00:00';
    CREATE TABLE airtime (site text, at timestamp NULL, fee decimal(40, 20));
    INSERT INTO airtime VALUES
      ('007', '2026-10-31 12:59:59', 1), ('007', '2026-10-31 13:00:00', 0.00249999999999999999),
      ('007', '2026-11-30 12:59:59', 90071992547409.93250000000000000001),
      ('007', '2026-11-30 13:00:00', 1);
    CREATE TABLE thousand (n int);
    INSERT INTO thousand VALUES ${Array.from({ length: 1000 }, (_, n) => `(${n})`).join()};
    CREATE FUNCTION erase() RETURNS int BEGIN DELETE FROM airtime; RETURN 1; END;
    CREATE USER reader@localhost IDENTIFIED BY '${SECRET}';
    GRANT ALL ON *.* TO reader@localhost`);
});
afterAll(() => server.stop());

const sourceWith = (more) => ({
  kind: 'mysql',
  host: 'localhost',
  port: server.port,
  database: 'radio',
  user: 'reader',
  caCertificate: server.ca,
  query: 'SELECT 1',
  ...more,
});

const partsOf = (source, pull = {}) =>
  mysql(sourceSchema.parse(sourceWith(source)), {
    secret: SECRET,
    firstDay: '2026-11-01',
    lastDay: '2026-11-30',
    timeZone: 'Australia/Melbourne',
    signal: new AbortController().signal,
    ...pull,
  });

async function drain(parts) {
  const rows = [];
  for await (const part of parts) rows.push(...part.rows);
  return rows;
}
const rowsOf = (source, pull = {}) => drain(partsOf(source, pull));

async function sessionsOfReader() {
  const [rows] = await server.root.query(
    "SELECT id, info FROM information_schema.processlist WHERE user = 'reader'",
  );
  return rows;
}

it("takes the period's rows, in the organisation's time zone, to the ledger", async () => {
  const type = await newAutomaticType(office, ['007'], {
    input: 'automatic-database',
    secret: SECRET,
    source: sourceWith({
      query: `SELECT site AS service, at AS date, fee AS amount FROM airtime
              WHERE at >= $1 AND at < $2 + INTERVAL 1 DAY;`,
    }),
  });
  expect(await type.test()).toMatchObject({ failure: null, inspection: { lineCount: 2 } });

  expect(await office.posted(await office.approve(await type.run()))).toEqual([
    '007 GENERAL METRO 90071992547409.94 9007199254740.99',
  ]);
  expect(office.product.logs()).not.toContain(SECRET);
});

it('gives exact text, and leaves $1 alone between quotes and in comments', async () => {
  const query = `-- it's $1
    SELECT 18446744073709551615, 1.10, TIME '26:03:04', NULL, 'Māori 📻', 'it\\'s $1', $2 /* ' */, $1`;

  expect(await rowsOf({ query })).toEqual([
    [
      '18446744073709551615',
      '1.10',
      '26:03:04',
      null,
      'Māori 📻',
      "it's $1",
      '2026-11-30',
      '2026-11-01',
    ],
  ]);
});

it('names the columns of an empty answer', async () => {
  const parts = [];
  for await (const part of partsOf({ query: 'SELECT n FROM thousand WHERE n < 0' }))
    parts.push(part);
  expect(parts).toEqual([{ headings: ['n'], rows: [] }]);
});

it('streams every row, and encrypts unless told not to', async () => {
  expect(await rowsOf({ query: `${MILLION} WHERE b.n < 23` })).toHaveLength(23_000);
  expect(await rowsOf({ tls: 'encrypt', caCertificate: undefined })).toEqual([['1']]);
  expect(await rowsOf({ tls: 'off' })).toEqual([['1']]);

  await server.root.query('ALTER USER reader@localhost REQUIRE SSL');
  expect(await rowsOf({ tls: 'encrypt' })).toEqual([['1']]);
  await expect(rowsOf({ tls: 'off' })).rejects.toThrow('Access denied');
});

it.each([
  ['a write', { query: 'SELECT erase()' }, /READ ONLY/],
  ['a second statement', { query: 'SELECT 1; DROP TABLE airtime' }, /SQL syntax/],
  ['a setting', { query: 'SET GLOBAL max_connections = 11' }, /one SELECT/],
  ['a statement in a comment', { query: '/*! SET @a = */ (SELECT 1)' }, /one SELECT/],
  ['a local file', { query: "LOAD DATA LOCAL INFILE 'x' INTO TABLE airtime" }, /one SELECT/],
  ['writing a file', { query: "SELECT 1 INTO OUTFILE 'x'" }, /may only read/],
  ['a slow query', { query: 'SELECT SLEEP(30) FROM thousand', timeLimitSeconds: 1 }, /time limit/],
  ['an unknown authority', { caCertificate: undefined }, /not trusted/],
  ["another host's certificate", { host: '127.0.0.1' }, /another host name/],
  ['a wrong user', { user: 'stranger' }, /refused: /],
])('refuses %s, and does not try again', async (_, source, message) => {
  await expect(rowsOf(source)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    nonRetryable: true,
  });
});

it('does not guess at a change of clocks on a server with no time zone tables', async () => {
  await expect(rowsOf({}, { firstDay: '2026-10-01', lastDay: '2026-10-31' })).rejects.toThrow(
    'load its time zone tables',
  );
});

it('uses the named time zone on a server that has it', async () => {
  await server.root.query(`
    INSERT INTO mysql.time_zone VALUES (1, 'N');
    INSERT INTO mysql.time_zone_name VALUES ('Australia/Perth', 1);
    INSERT INTO mysql.time_zone_transition_type VALUES (1, 0, 28800, 0, 'AWST')`);
  const query = 'SELECT @@time_zone, min(at) FROM airtime';

  expect(await rowsOf({ query }, { timeZone: 'Australia/Perth' })).toEqual([
    ['Australia/Perth', '2026-10-31 20:59:59'],
  ]);
});

it('fails, to be tried again, when the connection dies halfway', async () => {
  const parts = partsOf({ query: `${MILLION}, thousand c` });
  await parts.next();
  for (const { id, info } of await sessionsOfReader())
    if (info?.includes('thousand c')) await server.root.query(`KILL ${id}`);

  await expect(drain(parts)).rejects.toMatchObject({ type: 'SourceUnreachable' });
});

it('hangs up when it is cancelled', async () => {
  const cancel = new AbortController();
  const parts = partsOf({ query: `${MILLION}, thousand c` }, { signal: cancel.signal });
  await parts.next();
  cancel.abort(new Error('Cancelled'));

  await eventually(sessionsOfReader, (sessions) => sessions.length === 0);
  await expect(drain(parts)).rejects.toThrow('Cancelled');
});
