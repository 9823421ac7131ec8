import { invoiceOf, newCarrier } from './support/carrier';
import { useOffice } from './support/office';
import { perGigabyte } from './support/vendor';

const office = useOffice();
let carrier: Awaited<ReturnType<typeof newCarrier>>;
let march;

const get = (path: string) => office.supervisor.get(path);
const rowsOf = async (path: string, ...fields: string[]) =>
  (await office.supervisor.list(path)).map((row) => fields.map((field) => row[field]).join(' '));

// Data earns 2.00 a gigabyte, and rentals pass through.
const billFor = (month: string, ...more: string[]) =>
  [
    'BUSY,RENT,1,month,10.00',
    'BUSY,DATA,3,GB,1.00',
    'IDLE,RENT,1,month,20.00',
    'ENDED,RENT,1,month,30.00',
    'RACK,RENT,1,month,40.00',
    'DEAR,DATA,1,GB,7.00',
    ...more,
  ].map((row) => row.replace(',', `,05/${month}/2025,`));

beforeAll(async () => {
  const metro = { METRO: '100' };
  carrier = await newCarrier(office, {
    plan: perGigabyte('2.00'),
    services: { BUSY: { METRO: '50', TRAMS: '50' }, IDLE: metro, RACK: metro },
  });
  await carrier.addService('ENDED', metro, { activeTo: '2025-04-30' });
  await carrier.addService(
    'DEAR',
    {},
    {
      name: 'Ridge hut modem',
      aliases: ['0491570006'],
      allocations: [{ from: '2020-01', customer: 'REGIONAL', costCentre: 'Huts', percent: '100' }],
    },
  );

  const post = async (month: string, rows: string[]) =>
    office.finalise(await carrier.upload(rows, `2025-${month}`));
  await post('01', billFor('01', 'IDLE,DATA,1,GB,0.50', 'ENDED,DATA,1,GB,0.50'));
  await post('02', billFor('02'));
  march = await office.key(
    await carrier.upload(billFor('03'), '2025-03'),
    invoiceOf('118.80', '10.80', 'INV-77/3'),
  );
  await office.finalise(march);
  await post('04', billFor('04'));

  // A mistake in April, which is put right once April is closed.
  const mistake = await post('04', ['BUSY,09/04/2025,DATA,100,GB,50.00']);
  await office.supervisor.post('/periods/2025-04/close');
  await office.approve(await office.settled(await office.reverse(mistake)));
}, 180_000);

describe('the ledger over a range', () => {
  it('counts a correction where it was posted, or in the month that it is for', async () => {
    const report = `/reports?by=month&from=2025-03&to=2025-05&serviceId=${carrier.ids.BUSY}`;

    expect(await rowsOf(report, 'name', 'cost')).toEqual([
      'March 2025 11.00',
      'April 2025 61.00',
      'May 2025 -50.00',
    ]);
    expect(await rowsOf(`${report}&months=for`, 'code', 'cost')).toEqual([
      '2025-03 11.00',
      '2025-04 11.00',
    ]);
  });

  it('takes a cost centre, or the lack of one', async () => {
    const range = 'from=2025-02&to=2025-03';

    expect(await rowsOf(`/reports?by=costCentre&${range}`, 'code', 'name', 'cost')).toEqual([
      '- No cost centre 202.00',
      'Huts Huts 14.00',
    ]);
    expect((await get(`/ledger/totals?${range}&costCentre=-`)).cost).toBe('202.00');
    expect(await rowsOf(`/ledger?${range}&costCentre=Huts`, 'service', 'period')).toEqual([
      'DEAR 2025-02',
      'DEAR 2025-03',
    ]);
  });

  it('pages a report', async () => {
    const path = '/reports?by=service&period=2025-02&limit=3';
    const first = await get(path);

    expect(first.items.map(({ name }) => name)).toEqual(['RACK', 'ENDED', 'IDLE']);
    expect(await rowsOf(`${path}&cursor=${first.next}`, 'name')).toEqual(['BUSY', 'DEAR']);
  });

  it.each([
    ['', 'Give a period, or from and to.'],
    ['from=2025-03', 'Give the last month as well as the first.'],
    ['from=2025-03&to=2025-02', 'Found 2025-02. Expected 2025-03 or later.'],
    ['period=2025-03&to=2025-04', 'but not both'],
  ])('refuses the months "%s"', async (months, words) => {
    const { status, body } = await office.supervisor.send('GET', `/ledger.csv?${months}`);

    expect(status).toBe(400);
    expect(JSON.stringify(body)).toContain(words);
  });
});

it("gives a service's months, with no spike where it was corrected", async () => {
  const figures = await get(`/services/${carrier.ids.BUSY}/figures`);

  expect([figures.from, figures.to]).toEqual(['2024-05', '2025-04']);
  expect(figures.months.slice(-5).map(({ cost }) => cost)).toEqual([
    '0.00',
    '11.00',
    '11.00',
    '11.00',
    '11.00',
  ]);
  expect(figures.spans.map(({ from, cost, revenue }) => [from, cost, revenue])).toEqual([
    ['2025-02', '33.00', '48.00'],
    ['2024-11', '44.00', '64.00'],
    ['2024-05', '44.00', '64.00'],
  ]);
  expect(figures.usage).toMatchObject([{ chargeType: 'DATA', unit: 'GB' }]);
  expect(figures.usage[0].quantities.slice(-4).map(Number)).toEqual([3, 3, 3, 3]);
});

it("gives a customer's share, and a supplier's whole", async () => {
  expect((await get('/customers/TRAMS/figures')).spans[0]).toMatchObject({
    cost: '16.50',
    revenue: '24.00',
  });
  expect((await get(`/suppliers/${carrier.code}/figures?to=2025-02`)).spans[0].cost).toBe('217.00');
  expect((await office.supervisor.send('GET', '/customers/NOBODY/figures')).status).toBe(404);
});

it('lists savings, but no rental that is never metered and no service that has ended', async () => {
  // May is still being billed, so the months end before it.
  await carrier.upload(billFor('05'), '2025-05');
  const { to, lists } = await get('/savings');

  expect(to).toBe('2025-04');
  expect(lists).toMatchObject([
    { kind: 'unused', atStake: '60.00', items: [{ service: 'IDLE', lastUsed: '2025-01' }] },
    { kind: 'below-cost', atStake: '15.00', items: [{ service: 'DEAR', cost: '21.00' }] },
  ]);
  expect((await get('/savings?to=2025-03')).lists[0].items).toEqual([]);
  expect(String(await get('/savings.csv'))).toContain(
    'unused,IDLE,IDLE,Carrier 1,2025-01,60.00,60.00,60.00',
  );
});

it("adds up a batch by customer, and lists one customer's charges", async () => {
  expect(
    await rowsOf(`/batches/${march.id}/customers`, 'customer', 'charges', 'cost', 'revenue'),
  ).toEqual(['METRO 5 95.50 98.00', 'REGIONAL 1 7.00 2.00', 'TRAMS 2 5.50 8.00']);
  expect(await rowsOf(`/batches/${march.id}/charges?customer=REGIONAL`, 'service')).toEqual([
    'DEAR',
  ]);
});

it.each([
  ['b-u-s-y', 'services BUSY'],
  ['+61 491 570 006', 'services DEAR'],
  ['ridge hut', 'services DEAR'],
  ['trams', 'customers TRAMS customer'],
  ['Carrier 1', 'suppliers Carrier 1'],
  ['inv 773', 'batches Batch 3'],
  ['batch 2', 'batches Batch 2'],
  ['%', undefined],
])('finds "%s"', async (search, first) => {
  expect((await rowsOf(`/search?search=${encodeURIComponent(search)}`, 'kind', 'name'))[0]).toBe(
    first,
  );
});
