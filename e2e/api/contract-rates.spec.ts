import { fileOf } from './support/client';
import { newContract } from './support/contract';
import { useOffice } from './support/office';
import { line, perGigabyte } from './support/vendor';

const office = useOffice();

it('refuses a rate that overlaps another, or that could not be audited', async () => {
  const { vendor, agree, rateOf, plan } = await newContract(office);
  const other = await newContract(office);
  await agree({ monthly: '40.00', from: vendor.month(3), to: vendor.month(6) });
  const markup = await plan({ model: 'markup', percent: '5' });

  async function refusal(more: object) {
    const { status, body } = await office.admin.send('POST', '/contract-rates', rateOf(more));
    return `${status} ${body.errors?.[0].field}`;
  }
  const later = { monthly: '1', from: vendor.month(7) };

  expect(await refusal({ monthly: '1' })).toBe('409 from');
  expect(await refusal({ monthly: '1', from: vendor.month(6) })).toBe('409 from');
  expect(await refusal({ ...later, to: vendor.month(5) })).toMatch(/^4\d\d to$/);
  expect(await refusal({ ...later, ratePlan: markup })).toMatch(/^4\d\d monthly$/);
  expect(await refusal({ chargeType: 'DATA', ratePlan: markup })).toBe('422 ratePlan');
  expect(await refusal({ ...later, service: other.vendor.idOf('A') })).toBe('422 service');
  expect(await agree(later)).toMatchObject({ tolerance: '0', to: null, revision: 1 });
});

it('keeps a plan that a rate uses, and keeps it a plan for usage', async () => {
  const { vendor, agree, plan } = await newContract(office);
  const code = await plan(perGigabyte('2'));
  const rate = await agree({ chargeType: 'DATA', ratePlan: code });
  const remove = async (path: string) => (await office.admin.send('DELETE', path)).status;

  expect(await remove(`/rate-plans/${code}`)).toBe(409);
  await expect(vendor.replan({ model: 'pass-through' })).rejects.toThrow('A contract rate uses');

  expect(await remove(`/contract-rates/${rate.id}`)).toBe(204);
  expect(await remove(`/rate-plans/${code}`)).toBe(204);
});

describe('a spreadsheet of rates', () => {
  async function importRates(rows: string[], mapping?: object) {
    const form = () => {
      const upload = fileOf(rows.join('\n'));
      if (mapping) upload.append('mapping', JSON.stringify(mapping));
      return upload;
    };
    const preview = await office.admin.post('/contract-rates/import', form());
    return office.admin.post(`/contract-rates/import?apply=${preview.fingerprint}`, form());
  }

  it('is read by the office’s own headings, and changes the rates that it names again', async () => {
    const { vendor } = await newContract(office);
    const values = { supplier: vendor.code, chargeType: 'hire', from: vendor.day(2) };
    const sheet = (price: string) => [
      'Circuit ID,Notes,Agreed price,Expires',
      `a,Head office,"$1,200.00",Dec ${vendor.year}`,
      `B,Depot,${price},`,
    ];

    expect((await importRates(sheet('80'), { values })).counts).toMatchObject({ added: 2 });
    expect((await importRates(sheet('75'), { values })).counts).toEqual({
      added: 0,
      changed: 1,
      unchanged: 1,
      errors: 0,
    });

    const rates = await office.admin.list(`/contract-rates?supplier=${vendor.code}`);
    expect(rates.map((it) => [it.serviceIdentifier, it.from, it.to, Number(it.monthly)])).toEqual([
      ['A', vendor.month(2), vendor.month(12), 1200],
      ['B', vendor.month(2), null, 75],
    ]);
  });

  it('takes back its own export unchanged', async () => {
    const { agree, plan } = await newContract(office);
    await agree({ chargeType: 'DATA', ratePlan: await plan(perGigabyte('2')), tolerance: '0.50' });

    const exported = await office.admin.get('/contract-rates.csv');
    const { counts } = await importRates([exported]);
    expect(counts).toMatchObject({ added: 0, changed: 0, errors: 0 });
    expect(counts.unchanged).toBeGreaterThan(0);
  });

  it('names the row and column of each fault, and saves nothing', async () => {
    const { vendor } = await newContract(office);
    const row = (service: string, from: string, rest = '10,') =>
      `${vendor.code},${service},HIRE,${from},${rest}`;

    const { applied, errors } = await importRates([
      'Supplier,Service,Charge type,From,Monthly price,Rate plan',
      row('Z', vendor.month(1)),
      row('A', 'soon'),
      row('B', vendor.month(1)),
      row('B', `03/${vendor.year}`),
      row('C', vendor.month(1), ',NONE'),
    ]);
    expect(applied).toBe(false);
    expect(errors.map((it) => `${it.row} ${it.column}`).sort()).toEqual([
      '2 Service',
      '3 From',
      '4 From',
      '5 From',
      '6 Rate plan',
    ]);
  });
});

it('proposes a posted month’s prices, and adds those that are chosen', async () => {
  const { vendor, agree, bill, overpaid } = await newContract(office);
  await agree({ monthly: '42.00', from: vendor.month(9) });
  const quarter = { chargeType: 'SUPPORT', date: vendor.day(3), dateTo: vendor.day(5, 31) };
  await office.finalise(
    await bill(3, [
      ...[line('A', '40.00'), line('B', '40.00'), line('C', '55.00'), line('A', '90.00', quarter)],
      line('B', '7.00', { chargeType: 'DATA', quantity: '3', unit: 'GB' }),
    ]),
  );

  const propose = () =>
    office.admin.get(`/contract-rate-proposal?supplier=${vendor.code}&period=${vendor.month(3)}`);
  const { items, metered } = await propose();
  expect(metered).toEqual(['DATA']);
  expect(items.map((it) => [it.name, it.chargeType, it.monthly, it.usual, it.to])).toEqual([
    [vendor.code, 'HIRE', '40.00', null, vendor.month(8)],
    ['C', 'HIRE', '55.00', '40.00', null],
    ['A', 'SUPPORT', '30.00', null, null],
  ]);

  const rates = items
    .filter(({ usual }) => usual === null)
    .map(({ supplier, serviceType, service, chargeType, from, to, monthly }) => {
      return { supplier, serviceType, service, chargeType, from, to, monthly };
    });
  await office.admin.post('/contract-rates/several', { rates });

  expect((await propose()).items).toEqual([]);
  expect(await overpaid()).toEqual(['C 03 15.00']);
});
