import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const ROAMING = { service: 'A', chargeType: 'ROAMING' };
const roaming = (amount: string, more = {}) =>
  line('A', amount, { chargeType: 'ROAMING', ...more });

const dispute = (batch, more = {}) =>
  office.edit(batch, 'disputes', { ...ROAMING, reason: 'Barred', ...more });
const several = (batch, ...items) =>
  office.edit(batch, 'disputes/several', { items, reason: 'Barred' });
const credit = (batch, { id }, amount: string, more = {}) =>
  office.edit(batch, 'credits', { ...ROAMING, dispute: id, amount, ...more });
const concede = ({ id }, outcome: string, more = {}) =>
  office.supervisor.post(`/disputes/${id}/concede`, { outcome, reason: 'Refused', ...more });
const standing = ({ id }) => office.keyer.get(`/disputes/${id}`);
const tryReversing = async ({ id }) =>
  (await office.supervisor.send('POST', `/batches/${id}/reverse`, { reason: 'Wrong' })).body.code;

/** A phone on a 10% markup, and September's bill of 40.00 and 480.00 of roaming, not yet submitted. */
async function overcharged(service = {}) {
  const vendor = await newVendor(office);
  await vendor.service('A', service);
  await vendor.plan({ model: 'markup', percent: '10' });

  const type = await vendor.manualType();
  const bill = await vendor.key(
    type,
    9,
    [line('A', '40'), roaming('480')],
    vendor.invoice('572.00', '52.00'),
  );
  const note = (month: number, amount: string, total: string, tax: string, more = {}) =>
    vendor.key(type, month, [roaming(amount, more)], vendor.invoice(total, tax));
  const owed = () => books.owed(...[9, 10, 11].map(vendor.month));

  return { vendor, type, bill, note, owed };
}

describe('a dispute before posting', () => {
  it('is booked apart, credited in part, and the rest written off', async () => {
    const { vendor, bill, note, owed } = await overcharged();
    const raised = await dispute(bill);
    expect(raised).toMatchObject({ amount: '480.00', status: 'pending' });
    expect(await books.problems(bill)).toEqual(['warning charge-disputed']);

    expect((await office.finalise(bill)).totals).toMatchObject({
      cost: '520.00',
      disputed: '480.00',
      margin: '4.00',
    });
    expect(await office.posted(bill)).toEqual(['A HIRE METRO 44.00 4.40']);
    expect(await books.journal(vendor.month(9))).toMatchObject({
      cost: '40.00',
      disputed: '480.00',
      payable: '-572.00',
      'gst-paid': '52.00',
    });

    const refund = await note(11, '-400', '-440.00', '-40.00');
    expect(await books.problems(refund)).toContain('warning credit-beside-dispute');
    expect((await office.keyer.get(`/batches/${refund.id}/disputes`)).looseCredits).toMatchObject([
      {
        amount: '400.00',
        matches: [{ dispute: { id: raised.id }, amount: '400.00', proposed: true }],
      },
    ]);
    await credit(refund, raised, '400.00');
    await office.finalise(refund);

    const writeOff = await office.approve(await concede(raised, 'write-off'));
    expect(writeOff.postedPeriod).toBe(vendor.month(11));
    expect(await books.journal(vendor.month(11))).toEqual({
      disputed: '-480.00',
      unrecovered: '80.00',
      payable: '440.00',
      'gst-paid': '-40.00',
    });
    expect(await standing(raised)).toMatchObject({
      status: 'settled',
      credited: '400.00',
      writtenOff: '80.00',
      outstanding: '0.00',
    });
    expect((await books.board(vendor.month(11))).disputes.recovered).toBe('400.00');
    expect(await owed()).toEqual({ METRO: '44.00 4.40' });
  });

  it('is refused beyond its charge, and is an error once the charge has shrunk', async () => {
    const { vendor, bill } = await overcharged();
    const { id } = await dispute(bill, { amount: '300.00' });
    await expect(dispute(bill, { amount: '180.01' })).rejects.toThrow(
      'has only 180.00 left to dispute',
    );

    await office.key(bill, {
      lines: [line('A', '40'), roaming('200')],
      invoice: vendor.invoice('264.00', '24.00'),
    });
    expect(await books.problems(bill)).toEqual(['error dispute-unmatched']);
    expect((await office.edit(bill, `disputes/${id}/withdraw`)).totals.revenue).toBe('264.00');
  });

  it('is void once its bill is reversed, and a replacement takes it over', async () => {
    const { vendor, bill, note } = await overcharged();
    const raised = await dispute(bill);
    await office.finalise(bill);

    const refund = await note(10, '-400', '-440.00', '-40.00');
    await credit(refund, raised, '400.00');
    await expect(concede(raised, 'charge', { amount: '80.01' })).rejects.toThrow(
      'has 80.00 left to settle',
    );
    await office.finalise(refund);
    expect(await tryReversing(bill)).toBe('dispute-settled');

    await books.undo(refund);
    expect((await standing(raised)).outstanding).toBe('480.00');
    await books.undo(bill);
    expect([(await standing(raised)).status, await books.journal(vendor.month(9))]).toEqual([
      'void',
      {},
    ]);
    expect((await office.finalise(await books.replace(bill))).totals).toMatchObject({
      disputed: '480.00',
      revenue: '44.00',
    });
  });

  it('settles the errors of an unknown and a disconnected service, and can be charged once there is a customer', async () => {
    const vendor = await newVendor(office);
    await vendor.service('GONE', { activeTo: vendor.day(8, 31) });
    const bill = await vendor.upload(
      await vendor.fileType(),
      9,
      ['Service,Type,Amount', 'GONE,HIRE,30', 'WHO,HIRE,20', 'WHO,DATA,5'],
      vendor.invoice('60.50', '5.50'),
    );

    const { items } = await several(
      bill,
      ...(await office.problems(bill)).map(({ id }) => ({ problem: id })),
    );
    expect((await office.finalise(bill)).totals).toMatchObject({
      cost: '55.00',
      disputed: '55.00',
      revenue: '0.00',
    });

    const hire = items.find(
      ({ service, chargeType }) => service === 'WHO' && chargeType === 'HIRE',
    );
    await expect(concede(hire, 'charge')).rejects.toThrow('Set it up first');
    await vendor.service('WHO');
    expect(await office.posted(await office.approve(await concede(hire, 'charge')))).toEqual([
      'WHO HIRE METRO 20.00 2.00',
    ]);
  });

  it("takes a line off whoever had the service on its day, and the days after a service's end", async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    await vendor.service('B', { activeTo: vendor.day(9, 10) });
    await vendor.move('A', vendor.day(9, 21), 'TRAMS');

    const lines = [
      roaming('10', { date: vendor.day(9, 3) }),
      roaming('500', { date: vendor.day(9, 25) }),
      line('B', '30', { date: vendor.day(9, 1), dateTo: vendor.day(9, 30) }),
    ];
    const bill = await vendor.key(
      await vendor.manualType(),
      9,
      lines,
      vendor.invoice('594.00', '54.00'),
    );
    const [, late] = await office.keyer.list(`/batches/${bill.id}/lines`);
    await several(
      bill,
      { line: late.id, amount: '480.00' },
      { problem: (await books.problem(bill, 'outside-active-days')).id },
    );

    await expect(several(bill, { line: late.id, amount: '20.01' })).rejects.toThrow(
      'Row 2 has only 20.00 left',
    );
    expect(await office.posted(await office.finalise(bill))).toEqual([
      'A ROAMING METRO 10.00 1.00',
      'A ROAMING TRAMS 20.00 2.00',
      'B HIRE METRO 10.00 1.00',
    ]);
  });
});

describe('a dispute in the month of a move', () => {
  /** METRO has the service until the 20th, and then TRAMS. Each line is a day, an amount and more. */
  async function moved(lines, total: string, tax: string, plan?) {
    const vendor = await newVendor(office);
    await vendor.service('A');
    await vendor.move('A', vendor.day(9, 21), 'TRAMS');
    if (plan) await vendor.plan(plan, { chargeType: 'ROAMING' });

    const type = await vendor.manualType();
    const dated = lines.map(([day, amount, more]) =>
      roaming(amount, { date: vendor.day(9, day), ...more }),
    );
    return { vendor, type, bill: await vendor.key(type, 9, dated, vendor.invoice(total, tax)) };
  }

  it("leaves one holder's credit alone when the other's charge is disputed", async () => {
    const { bill } = await moved(
      [
        [3, '100'],
        [25, '-20'],
      ],
      '88.00',
      '8.00',
    );
    await dispute(bill, { amount: '30.00' });

    expect(await office.posted(await office.finalise(bill))).toEqual([
      'A ROAMING METRO 70.00 7.00',
      'A ROAMING TRAMS -20.00 -2.00',
    ]);
  });

  it('keeps a matched credit from the holder of its day, and costs the other nothing', async () => {
    const { vendor, type, bill } = await moved(
      [
        [3, '100'],
        [4, '-30'],
        [25, '100'],
      ],
      '187.00',
      '17.00',
    );
    const august = await vendor.key(type, 8, [roaming('30')], vendor.invoice('33.00', '3.00'));
    const raised = await dispute(august);
    await office.finalise(august);
    await credit(bill, raised, '30.00');

    expect(await office.posted(await office.finalise(bill))).toEqual([
      'A ROAMING METRO 100.00 10.00',
      'A ROAMING TRAMS 100.00 10.00',
    ]);
  });

  it('takes no more off a line than it charges, however often it is disputed', async () => {
    const { bill } = await moved(
      [
        [3, '100'],
        [25, '300'],
      ],
      '440.00',
      '40.00',
    );
    const [early] = await office.keyer.list(`/batches/${bill.id}/lines`);
    await several(bill, { line: early.id, amount: '60.00' });

    await expect(several(bill, { line: early.id, amount: '60.00' })).rejects.toThrow(
      'Row 1 has only 40.00 left to dispute',
    );
    await several(bill, { line: early.id });
    expect(await office.posted(await office.finalise(bill))).toEqual([
      'A ROAMING METRO 0.00 0.00',
      'A ROAMING TRAMS 300.00 30.00',
    ]);
  });

  it('can be re-billed on a usage plan once a disputed line has been charged', async () => {
    const lines = [[3, '100', { quantity: '10', unit: 'GB' }]];
    const { vendor, bill } = await moved(lines, '110.00', '10.00', perGigabyte('20'));
    await office.finalise(bill);

    const [only] = await office.keyer.list(`/batches/${bill.id}/lines`);
    const [raised] = (await several(bill, { line: only.id, amount: '30.00' })).items;
    await office.approve(raised.openedBy);
    await office.approve(await concede(raised, 'charge'));

    await vendor.replan(perGigabyte('25'));
    const request = { period: vendor.month(9), services: [vendor.idOf('A')], reason: 'Dearer' };
    await office.approve(await office.supervisor.post('/rebills', request));
    expect(await books.owed(vendor.month(9))).toEqual({ METRO: '250.00 25.00' });
  });
});

describe('a dispute after posting', () => {
  it('takes back the revenue in the first open period, and charging restores just that', async () => {
    const { vendor, bill, owed } = await overcharged();
    await vendor.changeService('A', { allocations: vendor.shares({ METRO: '50', TRAMS: '50' }) });
    await office.finalise(bill);
    await books.close(vendor.month(9));
    await vendor.replan({ model: 'markup', percent: '50' });

    const raised = await dispute(bill, { amount: '100.01' });
    expect(await tryReversing(bill)).toBe('disputed');
    const taken = await office.approve(raised.openedBy);
    expect(await books.posted(taken)).toEqual([
      `${vendor.month(9)} A METRO -55.00 -5.50`,
      `${vendor.month(9)} A TRAMS -55.01 -5.50`,
    ]);
    expect(await books.journal(vendor.month(10))).toMatchObject({
      cost: '-100.01',
      disputed: '100.01',
    });

    await office.approve(await concede(raised, 'charge'));
    expect(await owed()).toEqual({ METRO: '286.00 28.60', TRAMS: '286.00 28.60' });
    expect(await tryReversing(taken)).toBe('dispute-settled');
  });

  it('moves only cost on a usage plan, and a re-bill moves what is left', async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    await vendor.plan(perGigabyte('20'), { chargeType: 'ROAMING' });
    const bill = await vendor.key(
      await vendor.manualType(),
      9,
      [roaming('100', { quantity: '10', unit: 'GB' })],
      vendor.invoice('110.00', '10.00'),
    );
    await office.finalise(bill);

    const raised = await dispute(bill, { amount: '30.00' });
    expect((await office.approve(raised.openedBy)).totals).toMatchObject({
      disputed: '30.00',
      revenue: '0.00',
    });

    const rebill = () =>
      office.supervisor.post('/rebills', {
        period: vendor.month(9),
        services: [vendor.idOf('A')],
        reason: 'Theirs',
      });
    await expect(rebill()).rejects.toThrow('nothing to re-bill');
    await vendor.changeService('A', { allocations: vendor.shares({ TRAMS: '100' }) });
    const moved = await office.approve(await rebill());
    expect(await tryReversing(raised.openedBy)).toBe('built-on');
    await office.approve(await concede(raised, 'charge'));

    const entries = await books.entries(vendor.month(9));
    expect(
      entries.map(({ customer, cost, revenue }) => `${customer} ${cost} ${revenue}`).sort(),
    ).toEqual([
      'METRO -30.00 0.00',
      'METRO -70.00 -200.00',
      'METRO 100.00 200.00',
      'TRAMS 30.00 0.00',
      'TRAMS 70.00 200.00',
    ]);
    expect(await tryReversing(moved)).toBe('built-on');
  });
});

describe('a credit note', () => {
  it("is keyed under a file's type, is not the month's bill, and can be kept from the customer", async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    const type = await vendor.fileType({}, { expected: { from: vendor.month(9), everyMonths: 1 } });
    const bill = await vendor.upload(
      type,
      9,
      ['Service,Type,Amount', 'A,HIRE,40', 'A,ROAMING,480'],
      vendor.invoice('572.00', '52.00'),
    );
    const [, overcharge] = await office.keyer.list(`/batches/${bill.id}/lines`);
    await office.edit(bill, `lines/${overcharge.id}/exclude`, { reason: 'Barred' });
    await office.finalise(bill);

    const note = await office.keyer.post('/batches', {
      batchType: type,
      period: vendor.month(10),
      creditNote: true,
    });
    await office.key(note, {
      lines: [roaming('-480')],
      invoice: vendor.invoice('-528.00', '-48.00'),
    });
    expect(await books.problems(note)).toEqual(['warning credit-beside-exclusion']);

    await office.key(note, { lines: [roaming('-480', { keptFromCustomer: true })] });
    expect((await office.finalise(note)).totals).toMatchObject({
      unrecovered: '-480.00',
      revenue: '0.00',
    });
    expect((await books.board(vendor.month(10))).obstacles).toMatchObject([
      { kind: 'missing-input', batchType: type },
    ]);
    await office.admin.change(`/batch-types/${type}`, { expected: null });
  });

  it("is warned of if it was started as the month's bill", async () => {
    const { vendor, type, bill, note } = await overcharged();
    const raised = await dispute(bill);
    await office.finalise(bill);
    await office.admin.change(`/batch-types/${type}`, { expected: { from: vendor.month(9) } });

    const refund = await credit(await note(10, '-400', '-440.00', '-40.00'), raised, '400.00');
    expect(await books.problems(refund)).toContain('warning only-credits');
    await office.admin.change(`/batch-types/${type}`, { expected: null });
  });

  it('leaves a file drop free to run for the same month', async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    const batchType = await vendor.dropType();

    const note = await office.keyer.post('/batches', {
      batchType,
      period: vendor.month(9),
      creditNote: true,
    });
    await office.finalise(
      await office.key(note, { lines: [roaming('-5')], invoice: vendor.invoice('-5.50', '-0.50') }),
    );
    await vendor.drop('09-bill.csv', ['Service,Type,Amount', 'A,HIRE,40']);

    expect(await vendor.collect(batchType, 9)).toMatchObject({
      status: 'review',
      totals: { cost: '40.00' },
    });
  });

  it('at another exchange rate settles the whole dispute, and leaves the difference with us', async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    const type = await vendor.manualType({ currency: 'USD' });
    const key = (month: number, amount: string, exchangeRate: string) =>
      vendor.key(type, month, [roaming(amount)], vendor.invoice(amount, '0.00'), {
        fields: { exchangeRate },
      });

    const bill = await key(9, '100.00', '1.5');
    const raised = await dispute(bill);
    await office.finalise(bill);
    const refund = await key(10, '-100.00', '1.6');
    expect(await office.messages(refund, 'credit-beside-dispute')).toEqual([
      expect.stringContaining('it settles 150.00'),
    ]);
    await credit(refund, raised, '150.00');

    expect((await office.finalise(refund)).totals).toMatchObject({
      cost: '-160.00',
      disputed: '-150.00',
      unrecovered: '-10.00',
      rounding: '0.00',
      revenue: '0.00',
    });
  });
});

itLeavesASoundLedger(office);
