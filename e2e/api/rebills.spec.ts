import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { COLUMNS, line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const data = (service: string, quantity: string) =>
  line(service, '0', { chargeType: 'DATA', quantity, unit: 'GB' });

async function post(vendor, lines: object[], total = '0.00', tax = '0.00', type = {}) {
  const invoice = vendor.invoice(total, tax);
  return office.finalise(await vendor.key(await vendor.manualType(type), 9, lines, invoice));
}

const giveTo = (vendor, customer: string, service = 'S') =>
  vendor.changeService(service, { allocations: vendor.shares({ [customer]: '100' }) });

const rebill = (vendor, ...services: string[]) =>
  office.supervisor.post('/rebills', {
    period: vendor.month(9),
    services: services.map(vendor.idOf),
    reason: 'Set up wrongly',
  });

const rebilled = async (vendor, ...services: string[]) =>
  office.approve(await rebill(vendor, ...services));

async function billedToTheWrongCustomer() {
  const vendor = await newVendor(office);
  await vendor.service('S');
  await vendor.service('T');
  await vendor.plan({ model: 'markup', percent: '10' });
  const original = await post(vendor, [line('S', '1000'), line('T', '50')], '1155.00', '105.00');
  await giveTo(vendor, 'TRAMS');

  return { vendor, original };
}

describe('a re-bill', () => {
  it('posts only the difference after the close, owes nothing, and leads to the row', async () => {
    const { vendor, original } = await billedToTheWrongCustomer();
    await books.close(vendor.month(9));

    for (const filter of [`period=${vendor.month(9)}`, `service=${vendor.idOf('S')}`]) {
      expect(await office.admin.list(`/rebills/candidates?${filter}`)).toMatchObject([
        { service: 'S', period: vendor.month(9), changes: [{ field: 'Payer' }] },
      ]);
    }

    const open = await rebill(vendor, 'S', 'T');
    expect(open).toMatchObject({
      status: 'review',
      input: 'rebill',
      amountAtStake: '1100.00',
      corrects: [{ id: original.id }],
    });
    expect((await office.attempt(office.supervisor, 'approve', open)).body.code).toBe('own-batch');
    expect(
      (await office.attempt(office.reviewer, 'return', open, { comment: 'No' })).body.code,
    ).toBe('is-rebill');

    const comparison = await office.reviewer.get(`/batches/${open.id}/comparison`);
    expect(comparison).toMatchObject({
      reason: 'Set up wrongly',
      terms: [
        { services: ['S'], changes: [{ field: 'Payer', after: 'TRAMS customer (TRAMS) 100%' }] },
      ],
      customers: [
        { customer: 'METRO', after: { revenue: '55.00' } },
        { customer: 'TRAMS', difference: { revenue: '1100.00' } },
      ],
      totals: { before: { revenue: '1155.00' }, after: { revenue: '1155.00' } },
      rows: [
        { customer: 'METRO', before: { revenue: '1100.00' }, after: { revenue: '0.00' } },
        { customer: 'TRAMS', before: { revenue: '0.00' }, difference: { cost: '1000.00' } },
      ],
    });

    const batch = await office.approve(open);
    expect(await books.posted(batch)).toEqual([
      `${vendor.month(9)} S METRO -1100.00 -110.00`,
      `${vendor.month(9)} S TRAMS 1100.00 110.00`,
    ]);
    expect(batch).toMatchObject({ postedPeriod: vendor.month(10), payable: { total: '0.00' } });
    expect(await office.reviewer.get(`/batches/${batch.id}/comparison`)).toEqual(comparison);
    expect(await office.admin.list(`/rebills/candidates?period=${vendor.month(9)}`)).toEqual([]);

    const [charge] = await office.charges(batch);
    expect(await office.keyer.list(`/batches/${batch.id}/lines?charge=${charge.id}`)).toMatchObject(
      [{ row: 1, amount: '1000' }],
    );
    await expect(rebill(vendor, 'S')).rejects.toThrow('nothing to re-bill');
  });

  it('holds the month’s terms, and is undone only in order', async () => {
    const { vendor, original } = await billedToTheWrongCustomer();

    const reversal = await office.reverse(original);
    await expect(rebill(vendor, 'S')).rejects.toThrow('being-reversed');
    await books.reject(reversal);

    const open = await rebill(vendor, 'S');
    await expect(office.reverse(original)).rejects.toThrow(`Batch ${open.number} re-bills some`);
    const batch = await office.approve(open);

    await giveTo(vendor, 'REGIONAL');
    const late = await post(vendor, [line('S', '10')], '11.00', '1.00');
    expect(await office.posted(late)).toEqual(['S HIRE TRAMS 11.00 1.10']);
    await expect(office.reverse(batch)).rejects.toThrow('built-on');

    for (const each of [late, batch, original]) await books.undo(each);
    expect(await books.journal(vendor.month(9))).toEqual({});
  });

  it('follows set-up and other postings while in review, and takes the strictest steps', async () => {
    const { vendor } = await billedToTheWrongCustomer();
    const open = await rebill(vendor, 'S');

    await giveTo(vendor, 'REGIONAL');
    const approvals = [{ role: 'reviewer' }, { role: 'supervisor', above: '500' }];
    await post(vendor, [line('S', '10')], '11.00', '1.00', { approvals });

    const { rows } = await office.reviewer.get(`/batches/${open.id}/comparison`);
    expect(rows.map((row) => `${row.customer} ${row.after.revenue}`)).toEqual([
      'METRO 0.00',
      'REGIONAL 1111.00',
    ]);
    expect((await office.approve(open)).task).toMatchObject({ step: 2, roles: ['supervisor'] });
    await books.cancel(open);
  });

  it('moves usage between customers’ pools, with true-ups, and back again', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    await vendor.service('T');
    await vendor.plan(perGigabyte('2', { pool: 'customer', minimum: '30' }), {
      chargeType: 'DATA',
    });
    await post(vendor, [data('S', '20'), data('T', '5')]);

    await giveTo(vendor, 'TRAMS');
    const batch = await rebilled(vendor, 'S');
    expect(await office.posted(batch)).toEqual([
      'S DATA TRAMS 40.00 4.00',
      'S DATA METRO -40.00 -4.00',
      'T DATA METRO 20.00 2.00',
    ]);

    await books.undo(batch);
    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '50.00 5.00', TRAMS: '0.00 0.00' });
  });

  it('puts a pool on a corrected plan only if all its services are re-billed', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    await vendor.service('T');
    await vendor.plan(perGigabyte('2', { pool: 'customer' }), { chargeType: 'DATA' });
    await post(vendor, [data('S', '20'), data('T', '5')]);

    await vendor.replan(perGigabyte('1', { pool: 'customer', perLine: '2.50' }));
    await expect(rebill(vendor, 'S')).rejects.toThrow('re-bill them all together');

    // 25.00 and two fees, shared 20 to 5.
    const batch = await rebilled(vendor, 'S', 'T');
    expect(await office.posted(batch)).toEqual([
      'S DATA METRO -16.00 -1.60',
      'T DATA METRO -4.00 -0.40',
    ]);

    await vendor.service('NEW');
    const joiner = await post(vendor, [data('NEW', '1')]);
    await expect(office.reverse(batch)).rejects.toThrow('built-on');
    await books.undo(joiner);

    await books.undo(batch);
    expect((await post(vendor, [data('T', '1')])).totals.revenue).toBe('2.00');
  });

  it('applies a move to a posted file, and a change of tax code', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    await vendor.plan(perGigabyte('1'), { chargeType: 'DATA' });
    const type = await vendor.fileType({
      columns: { ...COLUMNS, date: 'Date', quantity: 'GB' },
      unit: 'GB',
    });
    const rows = [
      `S,DATA,0,${vendor.day(9, 2)},3`,
      `S,DATA,0,${vendor.day(9, 22)},7`,
      'S,RENT,30,,',
    ];
    await office.finalise(await vendor.upload(type, 9, ['Service,Type,Amount,Date,GB', ...rows]));

    await vendor.move('S', vendor.day(9, 21), 'TRAMS');
    await rebilled(vendor, 'S');
    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '23.00 2.30', TRAMS: '17.00 1.70' });

    await office.admin.change(`/service-types/${vendor.code}`, { taxCode: 'FREE' });
    await rebilled(vendor, 'S');
    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '23.00 0.00', TRAMS: '17.00 0.00' });

    const takenBack = (await books.entries(vendor.month(9))).at(-1);
    expect(takenBack).toMatchObject({
      customer: 'TRAMS',
      revenue: '-10.00',
      dateFrom: vendor.day(9, 21),
    });
  });

  it('takes a stored charge with its catch-up, and later ones follow it', async () => {
    const vendor = await newVendor(office, { own: true });
    await vendor.service('S');
    const batchType = await vendor.batchType('automatic-stored');
    const at = (amount: string) => ({
      prices: [{ from: vendor.day(9), amount }],
      ends: vendor.day(9, 30),
    });
    await office.admin.post('/stored-charges', {
      code: 'RACK',
      name: 'Rack',
      batchType,
      service: 'S',
      ...at('100.05'),
    });
    await office.finalise(await vendor.run(batchType, 9));
    await office.admin.change('/stored-charges/RACK', at('120.10'));
    await office.finalise(await vendor.run(batchType, 10));

    await giveTo(vendor, 'TRAMS');
    expect((await rebilled(vendor, 'S')).postedPeriod).toBe(vendor.month(10));

    await office.admin.change('/stored-charges/RACK', at('0.00'));
    await office.finalise(await vendor.run(batchType, 11));
    expect(await books.owed(...[9, 10, 11].map(vendor.month))).toEqual({
      METRO: '0.00 0.00',
      TRAMS: '0.00 0.00',
    });
  });

  it('leaves no cent of GST on a stored month whose catch-ups come to nothing', async () => {
    const vendor = await newVendor(office, { own: true });
    await vendor.service('M');
    const batchType = await vendor.batchType('automatic-stored');
    const at = (amount: string) => ({
      prices: [{ from: vendor.day(9), amount }],
      ends: vendor.day(9, 30),
    });
    await office.admin.post('/stored-charges', {
      code: 'MAST',
      name: 'Mast',
      batchType,
      service: 'M',
      ...at('1.00'),
    });

    // 10.01 of GST goes back as 5.00 and then 5.01.
    for (const [later, amount] of ['100.05', '50.03', '0.00'].entries()) {
      await office.admin.change('/stored-charges/MAST', at(amount));
      await office.finalise(await vendor.run(batchType, 9 + later));
    }

    await giveTo(vendor, 'TRAMS', 'M');
    await rebilled(vendor, 'M');
    expect(await books.owed(...[9, 10, 11].map(vendor.month))).toEqual({
      METRO: '0.00 0.00',
      TRAMS: '0.00 0.00',
    });
  });

  it('may only change who holds the month, so that a late line finds the right customer', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    await post(vendor, [line('S', '10', { date: vendor.day(9, 4) })], '11.00', '1.00');
    await vendor.move('S', vendor.day(9, 16), 'TRAMS');

    expect(await office.posted(await rebilled(vendor, 'S'))).toEqual([]);
    const late = await post(
      vendor,
      [line('S', '20', { date: vendor.day(9, 20) })],
      '22.00',
      '2.00',
    );
    expect(await office.posted(late)).toEqual(['S HIRE TRAMS 20.00 2.00']);
  });

  it('puts a pool’s quantity beside its revenue, however many files it came in', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    await vendor.plan(perGigabyte('2'), { chargeType: 'DATA' });
    for (const quantity of ['5', '10']) await post(vendor, [data('S', quantity)]);

    await giveTo(vendor, 'TRAMS');
    const batch = await rebilled(vendor, 'S');
    await books.undo(batch);

    const entries = (await books.entries(vendor.month(9)))
      .slice(2)
      .filter(({ quantity }) => quantity !== null);
    expect(
      entries.map(
        (it) => `${it.customer} ${it.quantity} ${it.revenue} ${it.description.split(' ')[0]}`,
      ),
    ).toEqual([
      'TRAMS 15 30.00 Correction',
      'METRO -15 -30.00 Correction',
      'TRAMS -15 -30.00 Withdrawn:',
      'METRO 15 30.00 Withdrawn:',
    ]);
  });

  it('names a service that has nothing posted, or no customer', async () => {
    const { vendor } = await billedToTheWrongCustomer();
    await vendor.service('NEW');
    await expect(rebill(vendor, 'S', 'NEW')).rejects.toThrow('Nothing stands posted for NEW');

    await vendor.changeService('S', { allocations: [] });
    await expect(rebill(vendor, 'S')).rejects.toThrow('S is allocated to no customer');
  });
});

it('a replacement is shown beside its original, with why that was reversed', async () => {
  const { original } = await billedToTheWrongCustomer();
  await books.undo(original);
  const { id } = await books.replace(original);

  expect(await office.reviewer.get(`/batches/${id}/comparison`)).toMatchObject({
    original: { id: original.id },
    reason: 'Billed in error',
    differing: 2,
    rows: [
      { service: 'S', customer: 'METRO', difference: { revenue: '-1100.00' } },
      { service: 'S', customer: 'TRAMS', difference: { revenue: '1100.00' } },
    ],
  });
});

itLeavesASoundLedger(office);
