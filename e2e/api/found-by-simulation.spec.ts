import { booksOf, itLeavesASoundLedger } from './support/books';
import { newCarrier } from './support/carrier';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';
import { line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

describe('what the simulated office found', () => {
  it("a re-bill that empties an earlier one's pool blocks that one's open reversal", async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    await vendor.plan(perGigabyte('2', { pool: 'customer' }), { chargeType: 'DATA' });
    const lines = [line('S', '10.00', { chargeType: 'DATA', quantity: '5', unit: 'GB' })];
    const invoice = vendor.invoice('11.00', '1.00');
    await office.finalise(await vendor.key(await vendor.manualType(), 9, lines, invoice));

    const request = { period: vendor.month(9), services: [vendor.idOf('S')], reason: 'Moved' };
    await vendor.move('S', vendor.day(9, 1), 'TRAMS');
    const first = await office.approve(await office.supervisor.post('/rebills', request));
    const reversal = await office.reverse(first);

    await vendor.move('S', vendor.day(9, 1), 'REGIONAL');
    const second = await office.approve(await office.supervisor.post('/rebills', request));

    expect(second.status).toBe('finalised');
    expect(await books.problems(reversal)).toContain('error built-on');
    await books.cancel(reversal);
  });

  it("a file's usage that cancels out still enters the first band, though it comes to a credit", async () => {
    const vendor = await newVendor(office);
    await vendor.service('S');
    const bands = [{ upTo: null, flatFee: '10', unitPrice: '2' }];
    await vendor.plan({ model: 'graduated', unit: 'GB', bands }, { chargeType: 'DATA' });

    const columns = {
      service: 'Service',
      chargeType: 'Type',
      quantity: 'Used',
      unit: 'Unit',
      amount: 'Amount',
    };
    const rows = ['Service,Type,Used,Unit,Amount', 'S,DATA,5,GB,30.00', 'S,DATA,-5,GB,-40.00'];
    const batch = await vendor.upload(await vendor.fileType({ columns }), 9, rows);

    expect(await office.posted(await office.finalise(batch))).toEqual(['S DATA METRO 10.00 1.00']);
  });

  it("an adjustment to a file includes tax at the format's rate", async () => {
    const columns = { service: 'Service', amount: 'Amount' };
    const definition = { kind: 'table', columns, amountsIncludeTax: true, taxPercent: '15' };
    await office.admin.post('/formats', { code: 'FIFTEEN', name: 'Fifteen', definition });
    const { code } = await newCarrier(office, { batchType: { format: 'FIFTEEN' } });

    const batch = await office.upload(code, '2024-04', 'Service,Amount\nA,115.00\n');
    await office.key(batch, {
      adjustments: [{ service: 'A', amount: '230.00', description: 'Left off the file' }],
      invoice: { number: 'INV-1', date: '2024-04-30', total: '345.00', tax: '45.00' },
    });

    expect(await office.problems(batch)).toEqual([]);
    expect(await office.posted(await office.finalise(batch))).toEqual([
      'A GENERAL METRO 300.00 30.00',
    ]);
  });

  it('a month that a catch-up has billed leaves no half cent for its own batch', async () => {
    const { code } = await newAutomaticType(office, ['RACK'], {
      input: 'automatic-stored',
      expected: { from: '2024-04' },
    });
    await office.keyer.post('/stored-charges', {
      code: 'RACK',
      name: 'Rental',
      batchType: code,
      service: 'RACK',
      prices: [{ from: '2024-04-16', amount: '99.95' }],
    });
    const run = async (period: string) =>
      office.posted(await office.finalise(await office.settled(await office.start(code, period))));

    await office.supervisor.post('/periods/2024-04/waivers', { batchType: code, reason: 'Late' });
    expect(await run('2024-05')).toContain('RACK GENERAL METRO 49.98 5.00');

    expect(await run('2024-04')).toEqual(['RACK GENERAL METRO 0.00 0.00']);
  });

  it("a credit of all a pool's usage gives back exactly the GST that was charged", async () => {
    const plan = { model: 'graduated', unit: 'GB', bands: [{ upTo: null, unitPrice: '1.05' }] };
    const { code } = await newCarrier(office, { plan });

    async function post(day: string, gigabytes: number) {
      const row = `A,2024-06-${day},DATA,${gigabytes},GB,${gigabytes}`;
      const file = `Service,Date,Type,Quantity,Unit,Amount\n${row}\n`;
      return office.posted(await office.finalise(await office.upload(code, '2024-06', file)));
    }

    expect(await post('01', 1)).toEqual(['A DATA METRO 1.05 0.11']);
    expect(await post('02', 1)).toEqual(['A DATA METRO 1.05 0.11']);
    expect(await post('03', -2)).toEqual(['A DATA METRO -2.10 -0.22']);
  });

  it('excluding a batch that bills nothing settles nothing', async () => {
    const { code } = await newAutomaticType(office, ['CAGE'], {
      input: 'automatic-stored',
      expected: { from: '2024-04' },
    });
    await office.keyer.post('/stored-charges', {
      code: 'CAGE',
      name: 'Installation',
      batchType: code,
      service: 'CAGE',
      recurring: false,
      prices: [{ from: '2024-04-10', amount: '700.00' }],
    });
    const start = async (period: string) => office.settled(await office.start(code, period));

    await office.supervisor.post('/periods/2024-04/waivers', { batchType: code, reason: 'Late' });
    const may = await office.finalise(await start('2024-05'));

    // April's own batch has the charge, and takes it off again because May has billed it.
    const april = await start('2024-04');
    const exclusion = { action: 'exclude', identifiers: ['CAGE'], reason: 'Billed in May' };
    await office.edit(april, 'unknown-services', exclusion);
    await office.finalise(april);
    await office.approve(await office.reverse(may));

    expect(await office.posted(await office.finalise(await start('2024-06')))).toEqual([
      'CAGE GENERAL METRO 700.00 70.00',
    ]);
  });
});

describe('an idle service, shared equally, with a minimum of 30.00', () => {
  async function postIdleMonth(vendor) {
    const lines = [
      line('S', '0', { chargeType: 'DATA', quantity: '0', unit: 'GB', date: vendor.day(9, 5) }),
    ];
    const invoice = vendor.invoice('0.00', '0.00');
    return office.finalise(await vendor.key(await vendor.manualType(), 9, lines, invoice));
  }

  async function newSharedService() {
    const vendor = await newVendor(office);
    await vendor.service('S', { allocations: vendor.shares({ METRO: '50', TRAMS: '50' }) });
    await vendor.plan(perGigabyte('1.00', { minimum: '30' }), { chargeType: 'DATA' });
    return vendor;
  }

  const putTramsOnCost = (vendor) =>
    vendor.otherPlan({ model: 'pass-through' }, { customer: 'TRAMS' });

  async function rebill(vendor) {
    const request = {
      period: vendor.month(9),
      services: [vendor.idOf('S')],
      reason: 'Set up wrongly',
    };
    return office.approve(await office.supervisor.post('/rebills', request));
  }

  it('is shared equally again when a re-bill is reversed', async () => {
    const vendor = await newSharedService();
    await postIdleMonth(vendor);
    await vendor.changeService('S', { allocations: vendor.shares({ TRAMS: '100' }) });

    await books.undo(await rebill(vendor));

    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '15.00 1.50', TRAMS: '15.00 1.50' });
  });

  it('leaves one customer with half when the other is re-billed on a rule of their own', async () => {
    const vendor = await newSharedService();
    await postIdleMonth(vendor);
    await putTramsOnCost(vendor);

    await rebill(vendor);

    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '15.00 1.50', TRAMS: '0.00 0.00' });
    expect((await books.verify()).code).toBe(0);
  });

  it('earns the whole minimum once no customer is left on another rule', async () => {
    const vendor = await newSharedService();
    await putTramsOnCost(vendor);
    await postIdleMonth(vendor);
    await vendor.move('S', vendor.day(9, 1), 'METRO');
    await vendor.move('S', vendor.day(9, 16), 'REGIONAL');

    await rebill(vendor);

    expect((await books.owed(vendor.month(9))).METRO).toBe('30.00 3.00');
  });

  itLeavesASoundLedger(office);
});
