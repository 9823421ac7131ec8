import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const markup = (percent: string) => ({ model: 'markup', percent });
const data = (quantity: string) => line('S', '0', { chargeType: 'DATA', quantity, unit: 'GB' });

async function post(vendor, month: number, lines: object[], total = '0.00', tax = '0.00') {
  const invoice = vendor.invoice(total, tax);
  return office.finalise(await vendor.key(await vendor.manualType(), month, lines, invoice));
}

async function sharedService() {
  const vendor = await newVendor(office);
  await vendor.service('S', { allocations: vendor.shares({ METRO: '50', TRAMS: '50' }) });
  return vendor;
}

describe('a customer’s own price', () => {
  it('comes after a service’s rule and before its type’s, whatever the charge type', async () => {
    const vendor = await newVendor(office);
    await vendor.service('AGREED');
    await vendor.service('LIST', { allocations: vendor.shares({ TRAMS: '100' }) });
    await vendor.service('OWN');
    await vendor.plan(markup('10'), { chargeType: 'HIRE' });
    await vendor.otherPlan(markup('5'), { customer: 'METRO' });
    await vendor.otherPlan(markup('7'), { customer: 'METRO', chargeType: 'PARTS' });
    await vendor.otherPlan(markup('1'), { serviceType: null, service: vendor.idOf('OWN') });

    const lines = [
      line('AGREED', '100'),
      line('AGREED', '100', { chargeType: 'PARTS' }),
      line('LIST', '100'),
      line('OWN', '100'),
    ];

    expect(await office.posted(await post(vendor, 3, lines, '440.00', '40.00'))).toEqual([
      'AGREED HIRE METRO 105.00 10.50',
      'AGREED PARTS METRO 107.00 10.70',
      'LIST HIRE TRAMS 110.00 11.00',
      'OWN HIRE METRO 101.00 10.10',
    ]);
  });

  it('prices the whole of a shared charge on each rule, and adds no cent', async () => {
    const vendor = await sharedService();
    await vendor.plan(markup('10'));
    await vendor.otherPlan(markup('10'), { customer: 'TRAMS' });

    // 100.01 and 10% is 110.01 on both.
    expect(
      await office.posted(await post(vendor, 3, [line('S', '100.01')], '110.01', '10.00')),
    ).toEqual(['S HIRE METRO 55.01 5.50', 'S HIRE TRAMS 55.00 5.50']);
  });

  it('takes bands from all of a shared service’s usage, through a late file and a reversal', async () => {
    const vendor = await sharedService();
    const bands = [
      { upTo: '10', unitPrice: '3' },
      { upTo: null, unitPrice: '1' },
    ];
    await vendor.plan({ model: 'graduated', unit: 'GB', bands }, { chargeType: 'DATA' });
    await vendor.otherPlan(perGigabyte('2', { minimum: '20' }), {
      chargeType: 'DATA',
      customer: 'TRAMS',
    });

    // 8 GB is 24.00 and 20.00, 16 GB is 36.00 and 32.00, and each pays half.
    const first = await post(vendor, 3, [data('8')]);
    expect(await books.owed(vendor.month(3))).toEqual({ METRO: '12.00 1.20', TRAMS: '10.00 1.00' });

    await post(vendor, 3, [data('8')]);
    expect(await books.owed(vendor.month(3))).toEqual({ METRO: '18.00 1.80', TRAMS: '16.00 1.60' });

    await books.undo(first);
    expect(await books.owed(vendor.month(3))).toEqual({ METRO: '12.00 1.20', TRAMS: '10.00 1.00' });

    const trial = { period: vendor.month(3), plan: perGigabyte('5') };
    expect(await office.admin.post(`/rate-plans/${vendor.code}/impact`, trial)).toMatchObject({
      customers: [{ customer: 'METRO', posted: '12.00', proposed: '20.00' }],
    });
  });

  it('is refused on one service, or twice, and the charge types seen are offered', async () => {
    const vendor = await sharedService();
    await vendor.plan(markup('10'), { customer: 'METRO' });
    const rule = { ratePlan: vendor.code, customer: 'METRO' };
    const refusalOf = async (more) =>
      (await office.admin.send('POST', '/price-rules', { ...rule, ...more })).body.detail;

    expect(await refusalOf({ service: vendor.idOf('S') })).toContain('names no customer');
    expect(await refusalOf({ serviceType: vendor.code })).toContain('Another rule already');
    expect(await refusalOf({ serviceType: vendor.code, customer: 'NOBODY' })).toBe(
      'There is no customer NOBODY.',
    );

    await vendor.key(await vendor.manualType(), 3, [data('1')], vendor.invoice('0.00', '0.00'));
    expect(await office.admin.list(`/charge-types?serviceType=${vendor.code}`)).toEqual([
      { chargeType: 'DATA', services: 1 },
    ]);
  });
});

describe('a fee for each line', () => {
  it('is borne by lines with usage, as corrected, and counts towards the minimum', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    await vendor.plan(perGigabyte('1', { perLine: '0.25', minimum: '7' }), { chargeType: 'DATA' });
    const columns = { service: 'Service', quantity: 'GB' };
    const type = await vendor.fileType({ columns, chargeType: 'DATA', unit: 'GB' });

    const batch = await vendor.upload(type, 3, [
      'Service,GB',
      'S,2',
      'S,0.00',
      'S,0.5',
      'S,4',
      'S,9',
    ]);
    const last = (await office.keyer.list(`/batches/${batch.id}/lines`)).at(-1);
    await office.edit(batch, `lines/${last.id}/correct`, {
      corrected: { quantity: '0' },
      reason: 'Not connected',
    });

    // 6.5 GB and three fees, and then 1 GB and one fee alone, raised to 7.00.
    const first = await office.finalise(batch);
    expect(first.totals.revenue).toBe('7.25');
    expect((await post(vendor, 3, [data('1')])).totals.revenue).toBe('1.25');
    expect((await books.undo(first)).totals.revenue).toBe('-1.50');
  });
});

describe('our own fee on a supplier’s service', () => {
  it('earns its amount from the service’s customers, with no cost or markup', async () => {
    const [carrier, other] = [await newVendor(office), await newVendor(office)];
    await carrier.service('0400', { allocations: carrier.shares({ TRAMS: '100' }) });
    await other.service('0400');
    await carrier.plan(markup('10'));

    const batchType = await carrier.batchType('automatic-stored', { supplier: null });
    const fee = {
      code: 'CARE',
      name: 'Handset care',
      batchType,
      service: '0400',
      prices: [{ from: carrier.day(3), amount: '5.00' }],
    };

    const unsure = await office.admin.send('POST', '/stored-charges', fee);
    expect(unsure.body.errors).toEqual([
      {
        field: 'serviceSupplier',
        message: 'More than one supplier has a service 0400. Say which.',
      },
    ]);

    await office.admin.post('/stored-charges', { ...fee, serviceSupplier: carrier.code });
    const twin = await office.admin.send('POST', '/stored-charges', {
      ...fee,
      code: 'TWIN',
      serviceSupplier: other.code,
    });
    expect(twin.body.detail).toContain('already bills another service called 0400');

    const batch = await office.finalise(await carrier.run(batchType, 3));
    expect(await office.posted(batch)).toEqual(['0400 GENERAL TRAMS 5.00 0.50']);
    expect(await books.journal(carrier.month(3))).toEqual({
      receivable: '5.50',
      revenue: '-5.00',
      'gst-collected': '-0.50',
    });
  });
});

describe('the tax settings', () => {
  it('give each month its rate, reprice open batches, and name the tax', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    const type = await vendor.manualType();
    const open = await vendor.key(type, 4, [line('S', '115')], vendor.invoice('115.00', '15.00'), {
      linesIncludeTax: true,
    });
    await post(vendor, 2, [line('S', '100')], '110.00', '10.00');
    await books.close(vendor.month(2));

    const taxRates = [
      { from: vendor.month(4), percent: '15' },
      { from: vendor.month(3), percent: '10' },
    ];
    await office.admin.change('/organisation', { taxName: 'VAT', taxRates });

    expect(await office.read(open)).toMatchObject({
      totals: { cost: '100.00', tax: '15.00' },
      amountAtStake: '100.00',
    });
    expect(await office.posted(await office.finalise(open))).toEqual(['S HIRE METRO 100.00 15.00']);
    expect((await post(vendor, 1, [line('S', '100')], '110.00', '10.00')).totals.tax).toBe('10.00');

    const file = await vendor.upload(await vendor.fileType(), 4, [
      'Service,Type,Amount',
      'S,HIRE,200',
      'Total including GST,,230',
    ]);
    expect(file).toMatchObject({ errors: 0, totals: { cost: '200.00', tax: '30.00' } });

    const journalOf = async (month) =>
      JSON.stringify(await office.supervisor.get(`/periods/${vendor.month(month)}/journal`));
    expect(await journalOf(4)).toContain('VAT on revenue');
    expect(await journalOf(2)).toContain('GST on revenue');
  });
});

itLeavesASoundLedger(office);
