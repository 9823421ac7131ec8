import { entryFieldSchema } from '@preprocessor/contracts';
import { newCarrier } from './support/carrier';
import { useOffice } from './support/office';

const office = useOffice();

const rental = (service, amount) => `${service},,RENTAL,1,month,${amount}`;
const fields = (...names: string[]) => names.map((field) => ({ field }));
const textOf = async (path) => `${(await office.supervisor.send('GET', path)).bytes}`;
const fileOf = ({ number }) => textOf(`/exports/${number}/file`);
const addLayout = (code, definition) =>
  office.admin.post('/export-layouts', { code, name: code, definition });
const preview = (definition) => office.admin.post('/export-layouts/preview', { definition });

/** No cell here holds a comma. */
function recordsIn(csv: string) {
  const [headings, ...rows] = csv
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(headings.map((name, at) => [name, row[at]])));
}

const EVERYTHING = {
  columns: entryFieldSchema.options.map((field) => ({ field, heading: field })),
};

let carrier;
const post = async (period, ...rows: string[]) =>
  office.finalise(await carrier.upload(rows, period));

beforeAll(async () => {
  carrier = await newCarrier(office, {
    markup: '10',
    services: { A: { METRO: '50', TRAMS: '50' }, B: { TRAMS: '100' } },
  });
});

it('previews a layout on made-up entries while the ledger is empty', async () => {
  const { text, sample } = await preview(EVERYTHING);

  expect(sample).toBe(true);
  expect(
    recordsIn(text)
      .flatMap(Object.values)
      .filter((it) => it === ''),
  ).toHaveLength(2);
  expect(
    await preview({ summed: true, headings: false, columns: fields('customer', 'total') }),
  ).toMatchObject({ text: 'NORTH,66.55\r\nSOUTH,38.50\r\n' });
});

describe('an export of chosen periods', () => {
  it('leaves the others waiting, whatever order they were posted in', async () => {
    await post('2020-11', rental('B', '1'));
    await post('2020-10', rental('B', '10'));
    await post('2020-11', rental('B', '100'));
    await office.supervisor.post('/periods/2020-10/close');

    expect(await office.supervisor.get('/exports/pending')).toMatchObject({
      revenue: '122.10',
      periods: [
        { period: '2020-10', status: 'closed', entries: 1, revenue: '11.00', tax: '1.10' },
        { period: '2020-11', status: 'open', entries: 2, revenue: '111.10', tax: '11.11' },
      ],
    });
    expect(await office.supervisor.post('/exports', { periods: ['2020-10'] })).toMatchObject({
      number: 1,
      periods: ['2020-10'],
      revenue: '11.00',
      layout: null,
    });
    expect(
      (await office.supervisor.send('POST', '/exports', { periods: ['2020-10'] })).body.detail,
    ).toBe('Every ledger entry posted in October 2020 has already been exported.');

    await office.supervisor.post('/periods/2020-10/reopen', { reason: 'A late bill' });
    await post('2020-10', rental('B', '1000'));
    await office.supervisor.send('POST', '/exports');

    const costsIn = async (number) => recordsIn(await fileOf({ number })).map(({ cost }) => cost);
    expect([await costsIn(1), await costsIn(2)]).toEqual([
      ['10.00'],
      ['1.00', '100.00', '1000.00'],
    ]);
  });

  it('takes each entry once when exports race each other and a posting', async () => {
    await post('2021-01', rental('B', '2'));
    await post('2021-02', rental('B', '20'));

    await Promise.all([
      post('2021-01', rental('B', '200')),
      ...[['2021-01'], ['2021-02', '2021-01'], ['2021-02'], undefined].map((periods) =>
        office.supervisor.send('POST', '/exports', { periods }),
      ),
    ]);
    await office.supervisor.send('POST', '/exports');

    const files = await Promise.all((await office.supervisor.list('/exports')).map(fileOf));
    const ids = files.flatMap((text) => recordsIn(text).map(({ id }) => id));
    expect(ids.sort()).toEqual(['1', '2', '3', '4', '5', '6', '7']);
  });

  it.each([
    [0, 'exported_once'],
    [3, 'none_left_out'],
  ])('cannot start after entry %i, as Postgres has it', async (after, constraint) => {
    await expect(
      office.sql(`INSERT INTO export_part VALUES (3, '2020-10', $1, 99)`, [after]),
    ).rejects.toThrow(constraint);
  });

  it.each([{ periods: [] }, { period: '2021-01' }, { layout: 'NONE' }])(
    'refuses %j',
    async (body) => {
      expect((await office.supervisor.send('POST', '/exports', body)).body.code).toBe('invalid');
    },
  );
});

describe('an export in a layout', () => {
  const FIXED = {
    kind: 'fixed-width',
    headings: false,
    lineEnding: 'lf',
    decimalMark: 'none',
    sign: 'always-trailing',
    summed: true,
    sortBy: ['revenue'],
    fileName: 'B{period}-{number:3}.DAT',
    columns: [
      { field: 'customer', width: 6 },
      { field: 'revenue', width: 6, align: 'zeros' },
      { field: 'entries', width: 2 },
    ],
    trailer: ['rowCount', 'cost', 'revenue', 'tax'].map((field) => ({ field, width: 7 })),
  };

  it('is not made if a figure does not fit, and keeps the definition that it was made with', async () => {
    await post('2022-01', rental('A', '100'), rental('B', '-80'), 'B,,FEE,,,10');
    await addLayout('FIXED', { ...FIXED, columns: [{ field: 'revenue', width: 4 }] });
    const before = await office.supervisor.list('/exports');

    expect(
      (await office.supervisor.send('POST', '/exports', { layout: 'FIXED' })).body,
    ).toMatchObject({
      code: 'does-not-fit',
      detail: expect.stringContaining('In row 1, column 1 (Revenue): “3300+” needs 5 characters'),
    });
    expect(await office.supervisor.list('/exports')).toEqual(before);

    await office.admin.change('/export-layouts/FIXED', { definition: FIXED });
    const made = await office.supervisor.post('/exports', { layout: 'FIXED' });
    expect((await office.supervisor.get('/exports/pending')).lastLayout).toBe('FIXED');
    await office.admin.send('DELETE', '/export-layouts/FIXED');

    expect(made.layout.fileName).toMatch(/^B202201-00\d\.DAT$/);
    expect(await fileOf(made)).toBe(
      'TRAMS 02200- 3\nMETRO 05500+ 1\n      2  3000+  3300+   330+\n',
    );
    expect(await office.supervisor.get('/ledger/totals?period=2022-01')).toEqual({
      entries: 4,
      cost: '30.00',
      revenue: '33.00',
      tax: '3.30',
    });
    expect((await office.supervisor.list('/exports'))[0]).toEqual(made);
    expect(await office.supervisor.get('/exports/pending')).toMatchObject({
      entries: 0,
      lastLayout: null,
    });
  });

  it('has every field of each entry, as the ledger does, and a reversal with its supplier', async () => {
    await office.approve(await office.reverse(await post('2024-02', rental('B', '30'))));
    await post('2024-02', 'A,2024-02-03,DATA,7.5,GB,4');
    await addLayout('ALL', EVERYTHING);

    const file = await fileOf(await office.supervisor.post('/exports', { layout: 'ALL' }));
    const rows = recordsIn(file);
    const ledger = await office.supervisor.list('/ledger?period=2024-02');

    expect(rows).toMatchObject(
      ledger.map(({ id, customerName, cost, revenue, tax }) => ({
        id,
        customerName,
        cost,
        revenue,
        tax,
      })),
    );
    expect(rows[1]).toMatchObject({
      supplier: carrier.code,
      supplierName: 'Carrier 1',
      periodEnd: '2024-02-29',
      total: '-36.30',
      margin: '-3.00',
      taxCode: 'GST',
      taxPercent: '10',
    });
    expect(
      await preview({ summed: true, headings: false, columns: fields('entries') }),
    ).toMatchObject({ sample: false, text: '15\r\n' });
  });
});
