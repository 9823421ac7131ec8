import { connect, disconnect } from '@preprocessor/database';
import { PlainIdentifiers1797700000011 } from '../../libs/database/src/migrations/11-plain-identifiers';
import { newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();

const row = (service, type = 'RENTAL', unit = 'month') =>
  `${service},01/11/2026,${type},1,${unit},1`;
const many = (count: number, rowAt: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => rowAt(at));
const errorsOf = async (batch) =>
  (await office.problems(batch)).filter(({ severity }) => severity === 'error');

describe("a format that maps a call's id", () => {
  it('as the charge type gives one problem and no lines, in an import and in a preview', async () => {
    const carrier = await newCarrier(office);
    // Over 1 MB, so that it is summed on a thread.
    const rows = many(30_000, (at) => row('A', `CALL-${at}`));
    const problem = {
      code: 'too-varied',
      column: 'Type',
      message: expect.stringContaining('limit of 2,000 different charge types, such as "CALL-0"'),
    };

    const batch = await carrier.upload(rows);
    expect(batch).toMatchObject({ status: 'keying', files: [{ lines: 0 }] });
    expect(await errorsOf(batch)).toMatchObject([{ ...problem, overridable: false }]);

    const form = fileOf(carrier.csvOf(...rows));
    const { definition } = await office.admin.get(`/formats/${carrier.code}`);
    form.set('definition', JSON.stringify(definition));
    expect(await office.admin.post('/formats/preview', form)).toMatchObject({
      totals: [],
      problems: [problem],
    });
  });

  it("is held to the limits across a batch's files", async () => {
    const carrier = await newCarrier(office);
    const part = (name) => many(300, (at) => row('A', `T${at}`, `${name}${at}`));
    const first = await carrier.upload(part('a'));
    expect(first.errors).toBe(0);

    await office.keyer.post(`/batches/${first.id}/files`, fileOf(carrier.csvOf(...part('b'))));
    const both = await office.settled(first);
    expect(await office.problems(both)).toContainEqual(
      expect.objectContaining({
        code: 'too-varied',
        column: 'Unit',
        message: expect.stringContaining('files have more than the limit of 500 different units'),
      }),
    );
    expect([both.errors, both.totals.cost, await office.charges(both)]).toEqual([1, '600.00', []]);
  });
});

describe('a flood of unknown services', () => {
  async function flooded() {
    const carrier = await newCarrier(office);
    const rows = many(1002, (at) => row(`N${at}`));
    return { carrier, batch: await carrier.upload([row('A'), ...rows]) };
  }

  it('is one problem, and a first bill can still have them all created', async () => {
    const { carrier, batch } = await flooded();

    expect(await errorsOf(batch)).toMatchObject([
      {
        code: 'unknown-service',
        service: null,
        column: 'Service',
        message: expect.stringContaining(
          '1,002 services are not set up, such as N0, N1, N10, N100, N1000.',
        ),
      },
    ]);
    expect(await office.charges(batch)).toEqual([]);
    expect(await office.keyer.get(`/batches/${batch.id}/problems.csv`)).toContain(
      'N999 is not set up.',
    );

    expect(
      await office.edit(batch, 'unknown-services', {
        action: 'create',
        serviceType: carrier.code,
        activeFrom: '2026-11-01',
        allocations: [{ from: '2026-11', customer: 'TRAMS', percent: '100' }],
      }),
    ).toMatchObject({ errors: 0, totals: { cost: '1003.00', revenue: '1003.00' } });

    // They were made in two transactions, so that other work could go between.
    expect(
      await office.sql(
        `SELECT count(*)::int FROM service WHERE supplier = $1 AND identifier LIKE 'N%'
         GROUP BY xmin::text ORDER BY 1`,
        [carrier.code],
      ),
    ).toEqual([{ count: 2 }, { count: 1000 }]);
  });

  it('cannot all become names for one service', async () => {
    const { carrier, batch } = await flooded();

    await expect(
      office.edit(batch, 'unknown-services', { action: 'map', service: carrier.ids.A }),
    ).rejects.toThrow('would give A 1,002 names');
  });

  it('is listed one by one once set-up has made it small enough', async () => {
    const { carrier, batch } = await flooded();
    await carrier.addService('N0', { METRO: '100' });
    await carrier.addService('N1', { METRO: '100' });

    expect(await office.read(batch)).toMatchObject({ errors: 1000, totals: { revenue: '3.00' } });
  });

  it('can be excluded, with a warning for each', async () => {
    const { batch } = await flooded();
    const excluded = await office.edit(batch, 'unknown-services', {
      action: 'exclude',
      reason: 'Not ours',
    });
    const warnings = await office.keyer.list(
      `/batches/${batch.id}/problems?code=service-excluded&limit=1`,
    );

    expect(excluded).toMatchObject({ errors: 0, totals: { unrecovered: '1002.00' } });
    expect(warnings).toMatchObject([{ service: 'N0', count: 1, amount: '1.00' }]);
  });
});

it('caps lists of errors, and keeps their true count', async () => {
  const sheet = ['Code,Name', ...many(1200, (at) => `not a code ${at},Name`)].join('\n');
  const preview = await office.admin.post('/customers/import', fileOf(sheet));
  expect([preview.counts.errors, preview.errors.length]).toEqual([1200, 1000]);

  const { body } = await office.admin.send('PATCH', '/organisation', {
    revision: (await office.admin.get('/organisation')).revision,
    holidays: Array(150).fill('never'),
  });
  expect([body.errorCount, body.errors.length]).toEqual([150, 100]);
});

it('starts a CSV with a byte-order mark only when asked, and imports it back', async () => {
  await office.admin.post('/customers', { code: 'CAFE', name: 'Café Zoë' });
  const plain = await office.admin.send('GET', '/customers.csv');
  const marked = await office.admin.send('GET', '/customers.csv?bom=true');

  expect(plain.body).toMatch(/^Code,/);
  expect(marked.body).toBe(`\uFEFF${plain.body}`);
  expect(await office.admin.post('/customers/import', fileOf(marked.bytes))).toMatchObject({
    counts: { added: 0, changed: 0, unchanged: 4, errors: 0 },
  });
});

describe('invisible and direction marks', () => {
  it('are taken out of typed text, which then matches a file', async () => {
    const carrier = await newCarrier(office, {
      services: { '\u202A0491 570\u00A0006\u202C': { METRO: '100' } },
    });

    expect(await office.admin.list(`/services?supplier=${carrier.code}`)).toMatchObject([
      { identifier: '0491 570 006', name: '0491 570 006' },
    ]);
    expect((await carrier.upload([row('0491\u200B 570 006')])).errors).toBe(0);
  });

  it('are taken out of stored services by the upgrade, and twins are told apart', async () => {
    const shares = { METRO: '100' };
    const carrier = await newCarrier(office, { services: { A: shares, B: shares, C: shares } });
    const { B, C } = carrier.ids;
    const rename = 'UPDATE service SET identifier = $2, name = $2 WHERE id = $1';
    await office.sql(rename, [B, 'B\u200E1']);
    await office.sql(rename, [C, '\u200FA']);
    await office.sql('INSERT INTO service_alias SELECT unnest($1::text[]), $2, $3', [
      ['OLD\u200B', 'B1\u200B', 'A\u200B'],
      carrier.code,
      B,
    ]);

    const db = await connect(office.product.databaseUrl);
    await db
      .transaction((tx) => new PlainIdentifiers1797700000011().up(tx.queryRunner))
      .finally(() => disconnect(db));

    expect(await office.admin.list('/services?search=B1')).toMatchObject([
      { identifier: 'B1', name: 'B1', aliases: ['OLD'] },
    ]);
    expect((await office.admin.list(`/services/${C}/history`))[0]).toMatchObject({
      actor: null,
      changes: [{ field: 'Identifier', before: '\u200FA', after: 'A (2)' }],
    });
    expect(await office.admin.change(`/services/${C}`, { name: 'Twin' })).toMatchObject({
      identifier: 'A (2)',
    });
    expect((await carrier.upload([row('A'), row('B1'), row('OLD')])).errors).toBe(0);
  });
});
