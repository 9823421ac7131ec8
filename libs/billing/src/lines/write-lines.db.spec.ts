import { connect, disconnect, inTransactionOnce } from '@preprocessor/database';
import { createTestDatabase } from '@preprocessor/test-rig';
import { writeLines } from './write-lines';

let database;
let db;
let sets = 0;

beforeAll(async () => {
  database = await createTestDatabase();
  db = await connect(database.url);
});

afterAll(async () => {
  await disconnect(db);
  await database.drop();
});

const DESCRIPTIONS = [null, 'Calls, "local"', 'a\tb\nc\\', 'é☃😀', 'Long '.repeat(5000)];
const READ = 'source_row AS row, date, description, quantity, amount, tax';
const SERVICE = { service: 'A', chargeType: 'DATA', unit: 'MB' };

const lineAt = (index) => ({
  row: index + 2,
  date: index % 3 === 0 ? null : '2026-11-03',
  description: DESCRIPTIONS[index % DESCRIPTIONS.length],
  quantity: index % 4 === 0 ? null : `${index}.50`,
  amount: `-${index}.000000000001`,
  tax: ['0', '-0.050', '999999999.999999999'][index % 3],
});

async function store(lines) {
  const setId = ++sets;

  await inTransactionOnce(db, (tx) =>
    writeLines(tx, setId, async (sink, flush) => {
      for (const [at, line] of lines.entries()) {
        sink.add(sink.coder.code({ ...SERVICE, ...line }));
        if (at % 70 === 0) await flush();
      }
    }),
  );
  return setId;
}

describe('stored lines', () => {
  it.each([0, 1, 100, 201])(
    'come back as %i were written, together or one by one',
    async (count) => {
      const lines = Array.from({ length: count }, (_, index) => lineAt(index));
      const setId = await store(lines);

      const together = `SELECT ${READ} FROM line WHERE set_id = $1 ORDER BY ordinal`;
      const oneByOne = `SELECT ${READ} FROM generate_series(-1, 400) n, line_at($1, n) ORDER BY n`;

      expect(await db.query(together, [setId])).toEqual(lines);
      expect(await db.query(oneByOne, [setId])).toEqual(lines);
    },
  );

  it('keep their own descriptions when one holds the separator', async () => {
    const setId = await store(
      ['a\u001Fb', 'c'].map((description) => ({ ...lineAt(1), description })),
    );

    expect(await db.query('SELECT description FROM line WHERE set_id = $1', [setId])).toEqual([
      { description: 'a b' },
      { description: 'c' },
    ]);
  });
});
