import { booksOf, itLeavesASoundLedger } from './support/books';
import { fileOf } from './support/client';
import { useOffice } from './support/office';
import { COLUMNS, line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const DATED = { columns: { ...COLUMNS, date: 'Date', quantity: 'GB' }, unit: 'GB' };
const HEADINGS = 'Service,Type,Amount,Date,GB';

/** METRO has 20 days of September, and TRAMS 10. */
async function movedService(options?) {
  const vendor = await newVendor(office, options);
  await vendor.service('S');
  await vendor.move('S', vendor.day(9, 21), 'TRAMS');
  return vendor;
}

const upload = async (vendor, rows: string[], format = {}, month = 9) =>
  vendor.upload(await vendor.fileType({ ...DATED, ...format }), month, [HEADINGS, ...rows]);

const post = async (batch) => office.posted(await office.finalise(await batch));

describe('a service that changes hands on a day', () => {
  it('gives dated lines to that day’s holder, and shares the rest by days', async () => {
    const vendor = await movedService();
    const { day } = vendor;
    const rows = [
      ...[`S,CALL,1,${day(8, 30)},`, `S,CALL,10,${day(9, 20)},`, `S,CALL,100,${day(9, 21)},`],
      ...[
        `S,CALL,1000,${day(10, 2)},`,
        'S,CALL,3,,',
        `S,RENT,30,${day(9, 1)},`,
        `S,SMS,5,${day(9, 2)},`,
      ],
    ];

    const batch = await upload(vendor, rows, { monthlyChargeTypes: ['Rent'] });
    expect(await books.problems(batch)).not.toContain('warning terms-held');
    expect(await post(batch)).toEqual([
      'S CALL METRO 13.00 1.30',
      'S CALL TRAMS 1101.00 110.10',
      'S RENT METRO 20.00 2.00',
      'S RENT TRAMS 10.00 1.00',
      'S SMS METRO 5.00 0.50',
    ]);

    const [calls] = await office.charges(batch);
    const { working, shares } = await office.keyer.get(`/batches/${batch.id}/charges/${calls.id}`);
    expect(working[0].steps.map(({ amount }) => amount)).toEqual(['11', '2', '1100', '1']);
    expect(shares[1].days).toEqual({ first: day(9, 21), last: day(9, 30) });
    expect((await books.entries(vendor.month(9)))[0]).toMatchObject({
      dateFrom: day(9, 1),
      dateTo: day(9, 20),
    });

    const october = await upload(vendor, [`S,CALL,7,${day(9, 2)},`], {}, 10);
    expect(await books.problems(october)).not.toContain('warning terms-changed');
    expect(await post(october)).toEqual(['S CALL TRAMS 7.00 0.70']);
  });

  it('shares a line that spans the day by its own days, and keeps a credit with its holder', async () => {
    const vendor = await movedService();
    const { day } = vendor;
    await vendor.plan({ model: 'markup', percent: '10' });
    const lines = [
      line('S', '300', { date: day(9, 15), dateTo: day(10, 14) }),
      line('S', '50', { chargeType: 'PARTS', date: day(9, 25) }),
      line('S', '-50', { chargeType: 'PARTS', date: day(9, 5) }),
    ];

    expect(
      await post(
        vendor.key(await vendor.manualType(), 9, lines, vendor.invoice('330.00', '30.00')),
      ),
    ).toEqual([
      'S HIRE METRO 66.00 6.60',
      'S HIRE TRAMS 264.00 26.40',
      'S PARTS METRO -55.00 -5.50',
      'S PARTS TRAMS 55.00 5.50',
    ]);
  });

  it('shares a pool’s price by each holder’s usage, as files come and go', async () => {
    const vendor = await movedService();
    await vendor.plan(perGigabyte('1', { minimum: '40' }), { chargeType: 'DATA' });

    const first = await office.finalise(await upload(vendor, [`S,DATA,0,${vendor.day(9, 3)},5`]));
    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '40.00 4.00' });

    await post(upload(vendor, [`S,DATA,0,${vendor.day(9, 25)},15`]));
    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '10.00 1.00', TRAMS: '30.00 3.00' });

    await books.undo(first);
    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '0.00 0.00', TRAMS: '40.00 4.00' });
  });

  it('shares a stored charge by the days of each price, in its catch-ups too', async () => {
    const vendor = await movedService({ own: true });
    const batchType = await vendor.batchType('automatic-stored');
    const price = { from: vendor.day(9), amount: '300.00' };
    await office.admin.post('/stored-charges', {
      code: 'RACK',
      name: 'Rack',
      batchType,
      service: 'S',
      prices: [price],
    });

    expect(await post(vendor.run(batchType, 9))).toEqual([
      'S GENERAL METRO 200.00 20.00',
      'S GENERAL TRAMS 100.00 10.00',
    ]);

    // METRO has 15 days at 10.00 and 5 at 20.00, and TRAMS 10 at 20.00.
    await office.admin.change('/stored-charges/RACK', {
      prices: [price, { from: vendor.day(9, 16), amount: '600.00' }],
    });
    expect(await books.posted(await office.finalise(await vendor.run(batchType, 10)))).toEqual([
      `${vendor.month(9)} S METRO 50.00 5.00`,
      `${vendor.month(9)} S TRAMS 100.00 10.00`,
      `${vendor.month(10)} S TRAMS 600.00 60.00`,
    ]);
  });

  it('can be one that ended, which then has nobody, and no stored charge, in between', async () => {
    const vendor = await newVendor(office);
    await vendor.service('S', { activeTo: vendor.day(6, 10) });
    const batchType = await vendor.batchType('automatic-stored');
    const prices = [{ from: vendor.day(1), amount: '30.00' }];
    await office.admin.post('/stored-charges', {
      code: 'LINE',
      name: 'Line',
      batchType,
      service: 'S',
      prices,
    });

    expect(await vendor.move('S', vendor.day(9, 21), 'TRAMS')).toMatchObject({
      activeTo: null,
      allocations: [
        { customer: 'METRO', until: vendor.day(6, 10) },
        { customer: 'TRAMS', fromDay: 21 },
      ],
    });
    expect((await office.admin.get('/stored-charges/LINE')).ends).toBe(vendor.day(6, 10));
    expect(await books.problems(await upload(vendor, ['S,RENT,9,,'], {}, 7))).toContain(
      'error inactive-service',
    );
    expect(await post(upload(vendor, [`S,RENT,10,${vendor.day(9)},`]))).toEqual([
      'S RENT TRAMS 10.00 1.00',
    ]);
  });

  it('keeps its day through a spreadsheet, and is refused a day that is not there', async () => {
    const vendor = await movedService();
    const sheet = await office.admin.get('/services.csv');
    const withoutDays = sheet.replace(/,[^,]*,[^,\r\n]*(?=\r?\n)/g, '');

    for (const content of [sheet, withoutDays]) {
      const { counts } = await office.admin.post('/services/import', fileOf(content));
      expect(counts).toMatchObject({ added: 0, changed: 0, errors: 0 });
    }

    const allocations = [{ ...vendor.shares({ METRO: '100' }, 9)[0], fromDay: 31 }];
    await expect(vendor.changeService('S', { allocations })).rejects.toThrow(
      `${vendor.month(9)} has no day 31.`,
    );
    await expect(vendor.move('S', '1999-01-01', 'METRO')).rejects.toThrow(
      'cannot move before that',
    );
  });
});

itLeavesASoundLedger(office);
