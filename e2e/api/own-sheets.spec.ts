import { newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';

const office = useOffice();

function preview(kind: string, rows: string[], mapping?: object, apply = '') {
  const form = fileOf(rows.join('\n'));
  if (mapping) form.set('mapping', JSON.stringify(mapping));
  return office.admin.post(`/${kind}/import?apply=${apply}`, form);
}

async function imported(kind: string, rows: string[], mapping?: object) {
  const outcome = await preview(
    kind,
    rows,
    mapping,
    (await preview(kind, rows, mapping)).fingerprint,
  );
  expect(outcome).toMatchObject({ errors: [], applied: true });
  return outcome;
}

const mappedIn = ({ reading }) =>
  Object.fromEntries(
    reading.fields.filter(({ column }) => column).map(({ field, column }) => [field, column]),
  );

async function wholeFile(services = {}) {
  const { code } = await newCarrier(office, { services });
  return { supplier: code, serviceType: code, activeFrom: '2026-07-01' };
}

describe("an office's own list of services", () => {
  const PHONES = [
    'Mobile phones,,,,,',
    'No.,Staff member,Mob #,Dept,Handset,Start date',
    '1,Duty officer,0491 570 006,metro,Model 4,3/2/2025',
    'Depots,,,,,',
    '2,Yard,0491570156,Ferries Pty Ltd,Model 5,n/a',
    '3,Gate,0491-570-157,FERRIES PTY. LTD.,,',
    '4,Spare,,,Model 4,',
    'Total: 3 phones,,,,,',
  ];

  it('goes in as it is, creating its missing customers when asked', async () => {
    const values = await wholeFile();
    const offered = await preview('services', PHONES, { values });

    expect(mappedIn(offered)).toEqual({ identifier: 3, name: 2, customer: 4, activeFrom: 6 });
    expect(offered).toMatchObject({
      reading: {
        headerRow: 2,
        columnsLeftOut: ['No.', 'Handset'],
        rowsLeftOut: [{ row: 4 }, { row: 7 }, { row: 8 }],
      },
      missingCustomers: [{ code: 'FERRIES-PTY-LTD', name: 'Ferries Pty Ltd' }],
      errorGroups: [{ rows: [5, 6], message: 'There is no customer "Ferries Pty Ltd".' }],
    });

    await imported('services', PHONES, { values, createCustomers: true });
    const services = await office.admin.list(`/services?supplier=${values.supplier}`);
    expect(
      services.map((it) => [it.identifier, it.name, it.activeFrom, it.allocations[0].customer]),
    ).toEqual([
      ['0491 570 006', 'Duty officer', '2025-02-03', 'METRO'],
      ['0491-570-157', 'Gate', '2026-07-01', 'FERRIES-PTY-LTD'],
      ['0491570156', 'Yard', '2026-07-01', 'FERRIES-PTY-LTD'],
    ]);
  });

  it('changes nothing that it does not speak of when it is imported again', async () => {
    const values = await wholeFile({ 'AB 1': { METRO: '100' }, 'C-1': { METRO: '100' } });
    const [{ id, revision }] = await office.admin.list(`/services?supplier=${values.supplier}`);
    const to = [{ customer: 'TRAMS', percent: '100' }];
    await office.admin.post(`/services/${id}/move`, { revision, on: '2026-03-10', to });

    expect(
      await preview('services', ['Service,Client', 'ab1,Trams customer', 'C1,Trams'], { values }),
    ).toMatchObject({
      counts: { added: 1, changed: 0, unchanged: 1, errors: 0 },
      warnings: ['Row 3 adds C1, which is much like the service C-1.'],
    });
  });

  it('has its columns found by what they hold, or chosen', async () => {
    const values = await wholeFile();
    const rows = ['Foo,Bar,Plan,Baz', 'Trams,0491570006,Gold,Lift'];

    expect(mappedIn(await preview('services', rows, { values }))).toEqual({
      identifier: 2,
      customer: 1,
    });
    expect(
      mappedIn(await preview('services', rows, { values, columns: { name: 4, customer: null } })),
    ).toEqual({
      identifier: 2,
      name: 4,
    });
    await expect(preview('services', rows, { columns: { name: 9 } })).rejects.toThrow(
      'nothing in column 9',
    );
    await expect(preview('services', rows, { values: { colour: 'red' } })).rejects.toThrow(
      'colour',
    );
  });

  it('must say whose services they are', async () => {
    expect((await preview('services', PHONES)).errors).toEqual([
      {
        row: null,
        column: 'Supplier',
        message: 'Choose the column that holds this, or one for the whole file.',
      },
    ]);
  });

  it('has its repeated errors grouped, and may leave those rows out', async () => {
    const values = await wholeFile();
    const rows = ['Phone,Started', 'A1,soon', 'A2,1/1/2026', 'A3,later', 'A4,soon'];

    expect((await preview('services', rows, { values })).errorGroups).toEqual([
      {
        column: 'Active from',
        message: expect.stringMatching(/^Found "soon"/),
        rows: [2, 4, 5],
        count: 3,
        otherValues: ['later'],
      },
    ]);
    expect((await imported('services', rows, { values, skipRows: [2, 4, 5] })).counts.added).toBe(
      1,
    );
  });
});

it("reads a plain call with an export's headings by those alone, and its identifiers exactly", async () => {
  const { supplier } = await wholeFile({ AB1: { METRO: '100' } });
  const rows = [
    'Identifier,Service type,Supplier,Active from,Client',
    `ab1,${supplier.toLowerCase()},${supplier},1/1/2026,Nobody`,
  ];

  expect(await preview('services', rows)).toMatchObject({
    counts: { added: 1, changed: 0, errors: 0 },
    reading: { columnsLeftOut: ['Client'] },
  });
});

it('makes up codes for customers that have none, and knows the others by name', async () => {
  const rows = [
    'Client,Contact',
    'Café Zoë,Front desk',
    'metro CUSTOMER,',
    'Cafe Zoe,',
    'café zoë,',
  ];
  const { added, counts } = await imported('customers', rows);

  expect([added.map(({ label }) => label), counts.unchanged]).toEqual([
    ['CAFE-ZOE', 'CAFE-ZOE-2'],
    1,
  ]);
  expect((await preview('customers', rows)).counts).toMatchObject({ added: 0, unchanged: 3 });
});

it('takes stored charges with no codes, and a later list of their prices', async () => {
  const type = await newAutomaticType(office, ['RACK 7'], { input: 'automatic-stored' });
  const listOf = (price: string) => [
    'Service,Item,Monthly fee',
    `rack7,Rent,${price}`,
    'RACK 7,Power,30',
  ];
  const from = (day: string) => ({ values: { batchType: type.code.toLowerCase(), from: day } });

  await imported('stored-charges', listOf('$100'), from('1/1/2026'));
  const { counts } = await imported('stored-charges', listOf('120'), from('1/11/2026'));

  expect(counts).toMatchObject({ added: 0, changed: 1, unchanged: 1 });
  expect((await office.admin.get('/stored-charges/RACK-7-RENT')).prices).toEqual([
    { from: '2026-01-01', amount: '100' },
    { from: '2026-11-01', amount: '120' },
  ]);
});
