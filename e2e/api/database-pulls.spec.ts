import { createTestDatabase } from '@preprocessor/test-rig';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';
import { historyTextOf } from './support/temporal';
import { runSql } from './support/run-sql';

const office = useOffice();

const READER = `reader_${randomUUID().slice(0, 8)}`;
const SECRET = 'a-secret-that-must-not-leak';
const QUERY =
  'SELECT site AS service, day AS date, fee AS amount FROM usage WHERE day BETWEEN $1 AND $2;';

let other;

beforeAll(async () => {
  other = await createTestDatabase({ empty: true });
  await runSql(
    other.url,
    `CREATE TABLE usage (site text, day date, fee numeric);
     INSERT INTO usage VALUES ('007', '2026-10-31', 1), ('007', '2026-11-01', 0.00249999999999999999),
       ('007', '2026-11-30', 90071992547409.93250000000000000001), ('007', '2026-12-01', 1);
     CREATE ROLE ${READER} LOGIN PASSWORD '${SECRET}';
     GRANT ALL ON usage TO ${READER};
     CREATE FUNCTION erase() RETURNS int AS 'DELETE FROM usage RETURNING 1' LANGUAGE sql`,
  );
});
afterAll(() => other.drop());

function sourceWith(more = {}) {
  const { hostname: host, port, pathname } = new URL(other.url);
  return {
    kind: 'postgres',
    host,
    port: Number(port),
    database: pathname.slice(1),
    user: READER,
    tls: 'off',
    query: QUERY,
    ...more,
  };
}

const pulling = (identifiers, source = {}, more = {}) =>
  newAutomaticType(office, identifiers, {
    input: 'automatic-database',
    source: sourceWith(source),
    secret: SECRET,
    ...more,
  });

describe("a pull from another system's database", () => {
  it("takes the period's rows as exact text, to the ledger, and keeps them", async () => {
    const type = await pulling(['007']);
    expect(await type.test()).toMatchObject({
      failure: null,
      headings: ['service', 'date', 'amount'],
      inspection: { lineCount: 2 },
    });

    const batch = await type.run();
    expect(batch).toMatchObject({ status: 'review', warnings: 0 });
    expect(await office.posted(await office.approve(batch))).toEqual([
      '007 GENERAL METRO 90071992547409.94 9007199254740.99',
    ]);
    expect(await office.keyer.get(`/batches/${batch.id}/files/${batch.files[0].id}`)).toContain(
      '007,2026-11-01,0.00249999999999999999\n',
    );

    const everywhere = [
      await office.admin.get(`/batch-types/${type.code}`),
      await office.sql('TABLE batch_type'),
      await office.sql('TABLE audit_event'),
      await historyTextOf(office, batch),
      office.product.logs(),
    ];
    expect(JSON.stringify(everywhere)).toContain('"status\\":\\"review');
    expect(JSON.stringify(everywhere)).not.toContain(SECRET);
  });

  it('is approved automatically only if clean and under the limit', async () => {
    const query = "SELECT 'AUTO' AS site, extract(month FROM $1) AS fee";
    const type = await pulling(
      ['AUTO'],
      { query, columns: { service: 'site', amount: 'fee' } },
      { autoApproveUnder: '11' },
    );

    const october = await type.run('2026-10');
    expect(october.status).toBe('finalised');
    expect((await office.history(october)).map(({ action }) => action)).toContain(
      'approved-automatically',
    );
    expect((await type.run('2026-11')).status).toBe('review');
    expect((await office.reverse(october)).status).toBe('review');
  });

  it('that is empty is a problem for a keyer, who can pull again', async () => {
    const batch = await (await pulling(['LATE'])).run('2027-05');
    expect(batch).toMatchObject({ status: 'keying', errors: 1 });

    await runSql(other.url, "INSERT INTO usage VALUES ('LATE', '2027-05-09', 12.5)");
    await office.edit(batch, 'fetch-again');
    expect(await office.settled(batch)).toMatchObject({
      status: 'review',
      totals: { revenue: '12.50' },
    });

    const returned = await office.decide(office.reviewer, 'return', batch, { comment: 'Too low' });
    expect(returned.task.reason).toBe('Too low');
  });

  it('that dies halfway leaves no lines, and a supervisor retries it once mended', async () => {
    const query = (last) =>
      `SELECT 'HALF' AS service, sign(100.0 / (${last} - n)) AS amount FROM generate_series(1, 12000) AS n`;
    const type = await pulling(['HALF'], { query: query(11_000) });

    const batch = await type.run();
    expect(batch).toMatchObject({
      status: 'needs-attention',
      files: [],
      failure: expect.stringContaining('division by zero'),
    });
    expect(await office.supervisor.list('/notices')).toMatchObject([
      { kind: 'needs-attention', batch: { id: batch.id } },
    ]);

    await type.change({ source: sourceWith({ query: query(20_000) }) });
    await office.supervisor.post(`/batches/${batch.id}/retry`, { reason: 'Query mended' });
    expect((await office.settled(batch)).totals).toMatchObject({
      lines: 12_000,
      revenue: '12000.00',
    });
  });

  it.each([
    ['cannot write', { query: 'SELECT erase()' }, 'read-only transaction'],
    [
      'has a time limit',
      { query: 'SELECT pg_sleep(30)', timeLimitSeconds: 1 },
      'ran past its time limit',
    ],
    ['needs its columns chosen', { query: 'SELECT 1 AS one' }, 'It has one.'],
  ])('%s', async (_, source, failure) => {
    expect((await (await pulling([], source)).test()).failure).toContain(failure);
  });

  it('does not send its password to another server without having it again', async () => {
    const type = await pulling([]);
    const caCertificate = '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----';

    for (const change of [{ host: 'localhost' }, { kind: 'mysql' }, { caCertificate }]) {
      await expect(type.change({ source: sourceWith(change) })).rejects.toThrow(
        'enter the password or key again',
      );
    }

    await type.change({ source: sourceWith({ caCertificate }), secret: SECRET });
    await type.change({ source: sourceWith({ caCertificate, tls: 'verify' }) });
    await expect(type.change({ source: sourceWith({ tls: 'verify' }) })).rejects.toThrow(
      'enter the password or key again',
    );
  });

  it('reads an interval of more than a day as seconds', async () => {
    const query = "SELECT 'LONG' AS service, interval '1 day 02:00:01' AS quantity";
    const { inspection } = await (await pulling([], { query })).test();

    expect(inspection.lines).toMatchObject([{ quantity: '93601', unit: 's' }]);
  });

  it("says that the database's disk is full, and goes on when it is not", async () => {
    const type = await pulling(['FULL'], { query: "SELECT 'FULL' AS service, 7 AS amount" });
    await office.sql(`
      CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN RAISE disk_full USING DETAIL = NEW::text; END $$;
      CREATE TRIGGER no_room BEFORE INSERT ON file FOR EACH ROW EXECUTE FUNCTION no_room();
      CREATE TRIGGER no_room BEFORE INSERT ON customer FOR EACH ROW EXECUTE FUNCTION no_room()`);
    const full = expect.stringContaining("The database's disk is full");

    const answer = await office.admin.send('POST', '/customers', { code: 'C', name: 'Hush-hush' });
    expect(answer.body).toMatchObject({ status: 507, code: 'disk-full', detail: full });

    const batch = await office.start(type.code, '2026-11');
    const { step } = await eventually(
      () => office.keyer.get(`/batches/${batch.id}/workflow`),
      (view) => view.step?.lastFailure,
    );
    await office.sql('DROP FUNCTION no_room CASCADE');

    expect(step.lastFailure).toEqual(full);
    expect((await office.settled(batch)).status).toBe('review');
    expect(office.product.logs()).toContain('"code":"53100"');
    expect(office.product.logs()).not.toContain('Hush-hush');
  });

  it('from a server that is not there is retried, and then needs attention', async () => {
    const type = await pulling([], { port: await closedPort() });
    const batch = await office.start(type.code, '2026-11');

    const { step } = await eventually(
      () => office.keyer.get(`/batches/${batch.id}/workflow`),
      (view) => view.step?.attempt > 1,
    );
    expect(step).toMatchObject({
      name: 'importInput',
      lastFailure: expect.stringContaining('it refused the connection'),
    });
    expect(await office.settled(batch)).toMatchObject({
      status: 'needs-attention',
      failure: step.lastFailure,
    });

    await office.supervisor.post(`/batches/${batch.id}/cancel`, { reason: 'Retired' });
    await eventually(
      () => office.keyer.get(`/batches/${batch.id}/workflow`),
      ({ state }) => state === 'completed',
    );
  });
});

/** A loopback port that this test has just given up. */
async function closedPort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
