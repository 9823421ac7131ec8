import { createTestDatabase } from '@preprocessor/test-rig';
import { connect, disconnect } from './connect';
import { UserRow } from './entities';
import { entitiesOf } from './entity-reads';
import { GuardedClient } from './guarded-client';
import { firstOf, mapRead, read, rowsOf, together } from './reads';
import { sql } from './sql';

let database;
let db;

beforeAll(async () => {
  database = await createTestDatabase();
  db = await connect(database.url);
});

afterAll(async () => {
  await disconnect(db);
  await database.drop();
});

const downFrom = (top) =>
  rowsOf(sql`SELECT n FROM generate_series(1, ${top}::int) n ORDER BY n DESC`);

describe('reads', () => {
  it('keep their own values and order when they are joined', async () => {
    const inner = together({
      none: firstOf(downFrom(0)),
      count: mapRead(downFrom(5), (rows) => rows.length),
    });

    expect(await read(db, together({ two: downFrom(2), inner }))).toEqual({
      two: [{ n: 2 }, { n: 1 }],
      inner: { none: null, count: 5 },
    });
  });

  it('give the entities that TypeORM gives', async () => {
    const users = await read(db, entitiesOf(db, UserRow));

    expect(users).toMatchObject([{ username: 'admin' }]);
    expect(users).toStrictEqual(await db.find(UserRow));
  });
});

describe('a statement', () => {
  it.each([
    ['is kept on a direct connection', false, 1],
    ['is not kept behind a pooler, which greets with its own id', true, 0],
  ])('%s', async (_, pooled, kept) => {
    const client = new GuardedClient({ connectionString: database.url });
    await client.connect();
    if (pooled) client.connection.emit('backendKeyData', { processID: -1 });

    const rows = await client.queryPrepared('SELECT $1::int AS n', [7]);
    const { rowCount } = await client.query('SELECT FROM pg_prepared_statements');
    await client.end();

    expect([rows, rowCount]).toEqual([[{ n: 7 }], kept]);
  });
});
