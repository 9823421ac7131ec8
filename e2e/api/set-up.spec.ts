import { newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();
const errorsFrom = async (path, body) => (await office.admin.send('POST', path, body)).body.errors;

describe('a set-up record', () => {
  it('has its ABN checked', async () => {
    const supplier = { code: 'ABN', name: 'Checked' };

    expect(await errorsFrom('/suppliers', { ...supplier, abn: '51 824 753 557' })).toMatchObject([
      { field: 'abn' },
    ]);
    expect(
      (await office.admin.post('/suppliers', { ...supplier, abn: '51 824 753 556' })).abn,
    ).toBe('51824753556');
    expect((await office.admin.send('POST', '/suppliers', supplier)).body).toMatchObject({
      status: 409,
      errors: [{ field: 'code' }],
    });
  });

  it('is changed by only one of two people who saw the same revision, and keeps its history', async () => {
    await office.admin.post('/customers', { code: 'RACE', name: 'First' });
    const answers = await Promise.all(
      ['Second', 'Third'].map((name) =>
        office.admin.send('PATCH', '/customers/RACE', { revision: 1, name }),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);

    const { name } = await office.admin.get('/customers/RACE');
    expect(await office.keyer.list('/customers/RACE/history')).toMatchObject([
      {
        action: 'changed',
        actor: { name: 'Admin' },
        changes: [{ field: 'Name', before: 'First', after: name }],
      },
      { action: 'added' },
    ]);
  });

  it('is deleted only if unused, and once deactivated cannot be newly chosen', async () => {
    const carrier = await newCarrier(office);
    await office.admin.post('/suppliers', { code: 'UNUSED', name: 'Unused' });

    expect((await office.admin.send('DELETE', '/suppliers/UNUSED')).status).toBe(204);
    expect((await office.admin.send('DELETE', `/suppliers/${carrier.code}`)).body.code).toBe(
      'in-use',
    );

    await office.admin.change(`/suppliers/${carrier.code}`, { active: false });
    await expect(carrier.addService('LATE', { METRO: '100' })).rejects.toThrow('is deactivated');
    expect(
      (await office.admin.change(`/services/${carrier.ids.A}`, { name: 'Still editable' }))
        .revision,
    ).toBe(2);
  });

  it('is found by search, a page at a time', async () => {
    for (const name of ['Ferry c', 'Ferry A', 'Ferry B', '100%'])
      await office.admin.post('/customers', { code: name.replace(/\W/, ''), name });

    const first = await office.keyer.get('/customers?search=ferry&limit=2');
    const second = await office.keyer.get(`/customers?search=ferry&limit=2&cursor=${first.next}`);

    expect([...first.items, ...second.items].map(({ name }) => name)).toEqual([
      'Ferry A',
      'Ferry B',
      'Ferry c',
    ]);
    expect(second.next).toBeNull();
    expect(await office.keyer.list('/customers?search=%25')).toHaveLength(1);
  });

  it('may be added by a keyer only if a new invoice needs it', async () => {
    const add = async (path, body) =>
      (await office.keyer.send('POST', path, { code: 'KEYED', name: 'Keyed', ...body })).status;

    expect([
      await add('/suppliers', {}),
      await add('/customers', {}),
      await add('/batch-types', { input: 'semi-manual' }),
      await add('/batch-types', { input: 'single-manual', checks: { off: ['setup-changed'] } }),
      await add('/batch-types', { input: 'single-manual', supplier: 'KEYED' }),
    ]).toEqual([201, 403, 403, 403, 201]);
  });
});

describe('services and rules', () => {
  it('need allocations that add up, to customers that exist', async () => {
    const carrier = await newCarrier(office);

    await expect(carrier.addService('B', { METRO: '33.33', TRAMS: '66.66' })).rejects.toThrow(
      'add up to 99.99%, not 100%',
    );
    await expect(carrier.addService('B', { NOBODY: '100' })).rejects.toThrow(
      'There is no customer NOBODY.',
    );
    await expect(carrier.addService('A', { METRO: '100' })).rejects.toThrow(
      'There is already a service A',
    );
  });

  it('keep a usage plan from pricing every charge type', async () => {
    const { code } = await newCarrier(office, { markup: '8' });
    const { versions } = await office.admin.get(`/rate-plans/${code}`);

    expect(await errorsFrom('/price-rules', { serviceType: code, ratePlan: code })).toMatchObject([
      { field: 'chargeType' },
    ]);
    await expect(office.admin.change(`/rate-plans/${code}-PLUS`, { versions })).rejects.toThrow(
      'cannot price usage',
    );
  });
});

describe('a spreadsheet of services', () => {
  const HEADINGS = 'Identifier,Name,Service type,Supplier,Active from,Customer,Percent';
  const preview = (content, apply = '') =>
    office.admin.call('POST', `/services/import?apply=${apply}`, fileOf(content));
  const countFor = async ({ code }) =>
    (await office.admin.list(`/services?supplier=${code}`)).length;

  it('is previewed, and then applied as previewed', async () => {
    const carrier = await newCarrier(office);
    const of = `${carrier.code},${carrier.code}`;
    const sheet = [
      HEADINGS,
      `A,Renamed,${of},1/1/2020,METRO,`,
      `0042,New,${of},1 Nov 2026,METRO,60%`,
      `0042,,${of},,TRAMS,40`,
    ].join('\n');

    const { fingerprint, ...outcome } = await preview(sheet);
    expect(outcome).toMatchObject({
      applied: false,
      added: [{ row: 3 }],
      changed: [{ changes: [{ field: 'Name', after: 'Renamed' }] }],
    });
    expect(await countFor(carrier)).toBe(1);

    await expect(preview(sheet.replace('Renamed', 'Other'), fingerprint)).rejects.toThrow(
      'stale-preview',
    );
    expect((await preview(sheet, fingerprint)).applied).toBe(true);
    expect(await office.admin.list(`/services?supplier=${carrier.code}&search=0042`)).toMatchObject(
      [
        {
          allocations: [
            { from: '2026-11', customer: 'METRO', percent: '60' },
            { customer: 'TRAMS', percent: '40' },
          ],
        },
      ],
    );
  });

  it('names every bad row, and saves none of the good', async () => {
    const carrier = await newCarrier(office, { services: { '0491570006': { METRO: '100' } } });
    const row = (identifier, rest = '1/1/2020,METRO,100') =>
      `${identifier},,${carrier.code},${carrier.code},${rest}`;
    const sheet = [
      HEADINGS,
      row('GOOD'),
      row('B', '31/2/2020,METRO,100'),
      row('C', '1/1/2020,NOBODY,100'),
      row('491570006'),
      row('8.96101E+18'),
      row('D', '1/1/2020,METRO,90'),
    ].join('\n');

    const outcome = await preview(sheet, (await preview(sheet)).fingerprint);

    expect(outcome.errors.map(({ row: at, column }) => [at, column])).toEqual([
      [3, 'Active from'],
      [4, 'Customer'],
      [5, 'Identifier'],
      [6, 'Identifier'],
      [7, null],
    ]);
    expect([outcome.applied, await countFor(carrier)]).toEqual([false, 1]);
  });

  it.each(['services.csv', 'services.xlsx', 'customers.csv', 'customers.xlsx'])(
    'exported as %s imports with nothing changed',
    async (name) => {
      const carrier = await newCarrier(office, {
        services: { '007': { METRO: '33.34', TRAMS: '66.66' } },
      });
      await carrier.addService(
        '+61491570006',
        {},
        { name: '=SUM(A1) & <b>', aliases: ['X', 'Y'], activeTo: '2027-01-31' },
      );

      const { bytes } = await office.keyer.send('GET', `/${name}`);
      const { counts } = await office.admin.call(
        'POST',
        `/${name.split('.')[0]}/import`,
        fileOf(bytes, name),
      );

      expect(counts).toMatchObject({ added: 0, changed: 0, errors: 0 });
      expect(counts.unchanged).toBeGreaterThan(1);
    },
  );

  it('is exported with no text that a spreadsheet would run', async () => {
    await (await newCarrier(office)).addService('F', {}, { name: '=1+1' });
    expect(await office.keyer.get('/services.csv')).toContain("F,'=1+1,");
  });
});
