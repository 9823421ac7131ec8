import { createTestDatabase } from '@preprocessor/test-rig';
import fc from 'fast-check';
import { connect, disconnect } from './connect';
import { copyInto, streamInto } from './copy';
import { openFile, storeFile } from './file-store';
import { migrate, requireCurrentSchema } from './migrate';
import { withSpool } from './spool';

let database;
let db;

beforeAll(async () => {
  database = await createTestDatabase();
  db = await connect(database.url);
  await db.query('CREATE TABLE copied (place integer, text text)');
});

afterAll(async () => {
  await disconnect(db);
  await database.drop();
});

const COLUMNS = { place: ([place]) => place, text: ([, text]) => text };

describe('COPY', () => {
  it('stores any text exactly', async () => {
    const anyText = fc
      .string({ unit: 'binary', maxLength: 80, size: 'max' })
      .map((text) => text.replaceAll('\0', ''));
    const texts = [
      null,
      '',
      '\\N',
      '\\.',
      'a\tb\r\nc\\',
      'é☃😀',
      '\\'.repeat(300_000),
      ...fc.sample(anyText, { seed: 1, numRuns: 500 }),
    ];

    await db.transaction((tx) => copyInto(tx, 'copied', COLUMNS, texts.entries()));
    const rows = await db.query(
      'WITH gone AS (DELETE FROM copied RETURNING *) SELECT text FROM gone ORDER BY place',
    );

    expect(rows.map(({ text }) => text)).toEqual(texts);
  });

  it('leaves nothing when its source fails, or when Postgres refuses a row', async () => {
    const failing = (tx) =>
      streamInto(tx, 'copied', COLUMNS, async (write) => {
        await write([[1, 'first']]);
        throw new Error('The source failed.');
      });

    await expect(db.transaction(failing)).rejects.toThrow('The source failed.');
    await expect(
      db.transaction((tx) =>
        copyInto(tx, 'copied', COLUMNS, [
          [1, 'a'],
          ['x', 'b'],
        ]),
      ),
    ).rejects.toThrow('invalid input syntax');
    expect(await db.query('TABLE copied')).toEqual([]);
  });
});

describe('a connection', () => {
  it('that breaks while nobody holds it does not end the process', async () => {
    const client = await db.dataSource.driver.master.connect();

    expect(() => client.emit('error', new Error('The server has gone.'))).not.toThrow();
    client.release(true);
  });
});

describe('the file store', () => {
  it('gives back any range of a file, across its chunks', async () => {
    const content = Buffer.from(
      Uint32Array.from({ length: 1_200_000 }, (_, index) => index).buffer,
    );
    const sha256 = await withSpool(async (spool) => {
      await spool.append(content);
      for (let times = 0; times < 2; times++)
        await db.transaction((tx) => storeFile(tx, spool.content()));
      return spool.content().sha256;
    });
    const file = await openFile(db, sha256);

    for (const [start, end] of [
      [0, undefined],
      [1_048_575, 1_048_577],
      [1_048_576, 2_097_152],
      [4_799_990, 9_000_000],
    ]) {
      const parts = [];
      for await (const part of file.read(start, end)) parts.push(part);
      expect(Buffer.concat(parts).equals(content.subarray(start, end))).toBe(true);
    }
  });
});

describe('migrations', () => {
  it('are applied once by processes that start together', async () => {
    const empty = await createTestDatabase({ empty: true });
    const applied = await Promise.all([migrate(empty.url), migrate(empty.url)]);
    await empty.drop();

    expect(applied.map((names) => names.length > 0).sort()).toEqual([false, true]);
  });

  it('refuse a database that is newer than the program', async () => {
    await db.query(`INSERT INTO migrations (timestamp, name) VALUES (1, 'FromTheFuture')`);

    await expect(requireCurrentSchema(db)).rejects.toThrow(
      'The database is newer than this program',
    );
    await expect(migrate(database.url)).rejects.toThrow('FromTheFuture');
  });
});
