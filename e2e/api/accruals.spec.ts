import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const accrued = (cost: string, revenue: string) => ({
  cost,
  'accrued-cost': `-${cost}`,
  'accrued-revenue': revenue,
  revenue: `-${revenue}`,
});
const reversed = (cost: string, revenue: string) => ({
  cost: `-${cost}`,
  'accrued-cost': cost,
  'accrued-revenue': `-${revenue}`,
  revenue,
});

/** A vendor whose manual bill is expected each month, with the services S and T. */
async function expecting({ own = false, type: more = {} } = {}) {
  const vendor = await newVendor(office, { own });
  await vendor.service('S');
  await vendor.service('T');
  const type = await vendor.manualType({ expected: { from: vendor.month(1) }, ...more });
  inUse.push(type);

  const ask = (month: number, person = office.supervisor) =>
    person.send('POST', `/periods/${vendor.month(month)}/accruals`, { batchType: type });
  const open = (month: number) =>
    office.supervisor.post(`/periods/${vendor.month(month)}/accruals`, { batchType: type });
  const key = (month: number, lines: object[], total: string, edit = {}) =>
    vendor.key(type, month, lines, vendor.invoice(total, '0.00'), edit);

  return {
    vendor,
    type,
    ask,
    open,
    key,
    accrue: async (month: number) => office.approve(await open(month)),
    bill: async (...given: Parameters<typeof key>) => office.finalise(await key(...given)),
    journal: (month: number) => books.journal(vendor.month(month)),
    close: (month: number) => books.close(vendor.month(month)),
    reopen: (month: number) => books.reopen(vendor.month(month)),
    row: async (month: number) =>
      (await books.board(vendor.month(month))).rows.find((row) => row.batchType === type),
  };
}

/** S cost 1,000.00 in January, which is closed, and earns a tenth more. */
async function afterJanuary() {
  const setting = await expecting();
  await setting.vendor.plan({ model: 'markup', percent: '10' });
  await setting.bill(1, [line('S', '1000')], '1000.00');
  await setting.close(1);
  return setting;
}

const estimateOf = async ({ id }) =>
  (await office.reviewer.list(`/batches/${id}/estimate`)).map((it) =>
    [it.service, it.chargeType, it.estimated?.cost, it.estimated?.revenue].join(' '),
  );

const adjust = async (batch, body: object, person = office.supervisor) =>
  person.send('POST', `/batches/${batch.id}/estimate`, {
    revision: (await office.read(batch)).revision,
    service: 'S',
    chargeType: 'HIRE',
    reason: 'Quoted',
    ...body,
  });

// A type that stayed expected would keep later tests' years from closing.
const inUse: string[] = [];
afterEach(async () => {
  for (const type of inUse.splice(0))
    await office.admin.change(`/batch-types/${type}`, { expected: null });
});

describe('an accrual', () => {
  it('lets a period close, is in the journal alone, and reverses in the next', async () => {
    const { vendor, accrue, bill, key, close, journal, row } = await afterJanuary();
    const accrual = await accrue(2);

    expect(accrual.totals).toMatchObject({ cost: '1000.00', revenue: '1100.00', tax: '0.00' });
    expect(await row(2)).toMatchObject({ state: 'accrued', accruable: [] });
    const board = await close(2);
    expect(board.accrued).toEqual({ cost: '1000.00', revenue: '1100.00', margin: '100.00' });
    expect(board.final.cost).toBe('0.00');
    expect(board.months.at(-1).cost).toBe('0.00');
    expect(await books.entries(vendor.month(2))).toEqual([]);
    expect(await journal(3)).toEqual(reversed('1000.00', '1100.00'));

    const late = await key(2, [line('S', '1020'), line('T', '5')], '1025.00');
    expect(late.accrual).toMatchObject({
      id: accrual.id,
      estimated: { cost: '1000.00', revenue: '1100.00' },
      billed: { cost: '1025.00', revenue: '1127.50' },
    });
    expect(await office.reviewer.list(`/batches/${late.id}/estimate`)).toMatchObject([
      { service: 'S', basis: `As posted for January ${vendor.year}`, billed: { cost: '1020.00' } },
      { service: 'T', estimated: null, billed: { cost: '5.00' } },
    ]);
    expect((await office.reviewer.get(`/batches/${late.id}/review`)).alreadyPosted).toBeNull();

    await office.finalise(late);
    await bill(3, [line('S', '100')], '100.00');
    expect(await journal(2)).toEqual(accrued('1000.00', '1100.00'));
    expect(await journal(3)).toMatchObject({ cost: '125.00', revenue: '-137.50' });
  });

  it('reverses in its own period if the bill posts there, and stays so if the bill is undone', async () => {
    const { accrue, bill, journal, row } = await afterJanuary();
    await accrue(2);
    const posted = await bill(2, [line('S', '900')], '900.00');

    expect(await journal(2)).toMatchObject({ cost: '900.00', revenue: '-990.00' });
    expect(await journal(3)).toEqual({});

    await books.undo(posted);
    expect(await journal(2)).toEqual({});
    expect((await row(2)).state).toBe('late');

    await accrue(2);
    expect(await journal(2)).toEqual(accrued('1000.00', '1100.00'));
  });

  it('reverses at once if it is approved after its bill was posted', async () => {
    const { open, bill, journal } = await afterJanuary();
    const accrual = await open(2);
    await bill(2, [line('S', '900')], '900.00');

    expect(await books.problems(accrual)).toEqual(['warning already-billed']);
    expect((await adjust(accrual, { amount: '1.00' })).body.code).toBe('already-billed');
    await office.approve(accrual);
    expect(await journal(2)).toMatchObject({ cost: '900.00', revenue: '-990.00' });
    expect(await journal(3)).toEqual({});
  });

  it('is made again while its bill is missing, and no closed journal moves', async () => {
    const { vendor, accrue, ask, bill, close, reopen, journal, row } = await afterJanuary();
    await accrue(2);
    expect((await ask(2)).body.code).toBe('already-accrued');
    await close(2);

    expect((await row(3)).accruable).toEqual([vendor.month(2), vendor.month(3)]);
    expect((await accrue(2)).postedPeriod).toBe(vendor.month(3));
    expect((await ask(2)).body.code).toBe('already-accrued');
    await accrue(3);
    await close(3);
    expect(await journal(3)).toEqual(accrued('1000.00', '1100.00'));

    await reopen(2);
    await bill(2, [line('S', '900')], '900.00');
    expect(await journal(3)).toEqual(accrued('1000.00', '1100.00'));
    expect(await journal(4)).toEqual(reversed('2000.00', '2200.00'));
  });

  it('reverses in the next open period, which a later close leaves open', async () => {
    const { vendor, accrue, bill, close, journal } = await afterJanuary();
    await books.undo(await bill(2, [line('S', '1')], '1.00'));
    await bill(3, [line('S', '5')], '5.00');
    await close(3);
    await accrue(2);
    await bill(5, [line('S', '5')], '5.00');

    expect(await journal(4)).toEqual(reversed('1000.00', '1100.00'));
    expect((await close(5)).earlierOpen.slice(-2)).toEqual([vendor.month(2), vendor.month(4)]);

    await bill(2, [line('S', '900')], '900.00');
    expect((await books.board(vendor.month(4))).status).toBe('closed');
    expect(await journal(4)).toEqual({});
    await close(2);
  });

  it('can be rejected, cancelled or reversed, and the input is then missing again', async () => {
    const { open, accrue, close, journal, row } = await afterJanuary();
    const rejected = await books.reject(await open(2));
    await books.cancel(await open(2));
    await books.undo(await accrue(2));

    expect((await office.keyer.send('POST', `/batches/${rejected.id}/replace`)).status).toBe(409);
    expect((await row(2)).state).toBe('late');
    expect([await journal(2), await journal(3)]).toEqual([{}, {}]);

    const { id } = await accrue(2);
    await close(2);
    const refused = await office.supervisor.send('POST', `/batches/${id}/reverse`, {
      reason: 'No',
    });
    expect(refused.body.code).toBe('already-reversed');
  });

  it('is only for a bill that is expected, and missing or moved on', async () => {
    const { vendor, ask, key } = await afterJanuary();
    const arrived = await key(2, [line('S', '5')], '5.00');
    const unexpected = await office.supervisor.send(
      'POST',
      `/periods/${vendor.month(2)}/accruals`,
      {
        batchType: await vendor.manualType(),
      },
    );

    expect(unexpected.body.detail).toMatch(/is not expected for February/);
    expect((await ask(1)).body.code).toBe('not-missing');
    expect((await ask(2)).body.code).toBe('not-missing');

    await books.moveOn(arrived);
    const { status, body } = await ask(2);
    expect(status).toBe(201);
    await Promise.all([body, arrived].map(books.cancel));
  });

  it('holds no terms, and is no month for the checks to compare with', async () => {
    const { vendor, accrue, key } = await afterJanuary();
    await accrue(2);
    await vendor.changeService('S', { allocations: vendor.shares({ TRAMS: '100' }) });

    const march = await key(3, [line('T', '5')], '5.00');
    expect(await books.problem(march, 'service-missing')).toBeUndefined();
    await books.cancel(march);

    const february = await office.finalise(await key(2, [line('S', '1000')], '1000.00'));
    expect(await office.posted(february)).toEqual(['S HIRE TRAMS 1100.00 110.00']);
  });

  it('blocks no run of stored charges, and is no billing for a catch-up to count', async () => {
    const vendor = await newVendor(office, { own: true });
    await vendor.service('RACK');
    const batchType = await vendor.batchType('automatic-stored', {
      expected: { from: vendor.month(1) },
    });
    inUse.push(batchType);
    await office.admin.post('/stored-charges', {
      ...{ code: vendor.code, name: 'Rack', batchType, service: 'RACK', chargeType: 'HIRE' },
      ...{ recurring: true, prices: [{ from: vendor.day(1), amount: '300.00' }] },
    });
    const accrue = async (month: number) =>
      office.approve(
        await office.supervisor.post(`/periods/${vendor.month(month)}/accruals`, { batchType }),
      );

    await office.finalise(await vendor.run(batchType, 1));
    expect((await accrue(2)).totals).toMatchObject({ cost: '0.00', revenue: '300.00' });
    await books.close(vendor.month(2));
    await accrue(3);
    await books.close(vendor.month(1));

    expect((await office.finalise(await vendor.run(batchType, 3))).totals.revenue).toBe('600.00');
    expect(await books.journal(vendor.month(3))).toMatchObject({
      revenue: '-300.00',
      'accrued-revenue': '-300.00',
    });
    expect((await books.board(vendor.month(3))).rows[0].accruable).toEqual([]);
  });
});

describe('its estimate', () => {
  it('is what stands of the last posted month, for services that are still active', async () => {
    const { vendor, bill, accrue } = await expecting();
    await bill(1, [line('S', '100'), line('T', '40')], '140.00');
    await bill(1, [line('S', '7')], '7.00');
    await books.undo(await bill(1, [line('S', '500')], '500.00'));
    await books.undo(await bill(2, [line('S', '900')], '900.00'));
    await vendor.changeService('T', { activeTo: vendor.day(2, 28) });

    expect(await estimateOf(await accrue(3))).toEqual(['S HIRE 107.00 107.00']);
  });

  it('leaves out what was disputed, before posting or after', async () => {
    const { vendor, key, accrue } = await expecting();
    const dispute = async (batch, person, service: string, amount: string) =>
      person.post(`/batches/${batch.id}/disputes`, {
        revision: (await office.read(batch)).revision,
        ...{ service, chargeType: 'HIRE', amount, reason: 'Above contract' },
      });

    const bill = await key(1, [line('S', '100'), line('T', '40')], '140.00');
    await dispute(bill, office.keyer, 'S', '30.00');
    await dispute(await office.finalise(bill), office.supervisor, 'T', '15.00');
    const open = await office.supervisor.list(`/batches?batchType=${bill.batchType}&status=review`);
    await office.approve(open[0]);

    const { final, months } = await books.board(vendor.month(1));
    expect(final).toEqual({ cost: '95.00', revenue: '95.00', margin: '0.00' });
    expect(months.at(-1).cost).toBe('95.00');

    expect(await estimateOf(await accrue(2))).toEqual(['S HIRE 70.00 70.00', 'T HIRE 25.00 25.00']);
  });

  it('takes contract rates first, at the last exchange rate', async () => {
    const { vendor, bill, accrue } = await expecting({ type: { currency: 'USD' } });
    const data = line('S', '30', { chargeType: 'DATA', quantity: '10', unit: 'GB' });
    const lines = [line('S', '120'), data, line('S', '8', { chargeType: 'FEE' })];
    await bill(1, lines, '158.00', { fields: { exchangeRate: '1.5' } });

    await vendor.service('ELSEWHERE');
    const other = await vendor.manualType();
    const elsewhere = [line('ELSEWHERE', '9')];
    await office.finalise(await vendor.key(other, 1, elsewhere, vendor.invoice('9.00', '0.00')));

    const ratePlan = `${vendor.code}-AGREED`;
    const versions = [{ from: vendor.month(1), ...perGigabyte('2') }];
    const rate = { supplier: vendor.code, serviceType: vendor.code, from: vendor.month(2) };
    await office.admin.post('/rate-plans', { code: ratePlan, name: 'Agreed', versions });
    await office.admin.post('/contract-rates', { ...rate, chargeType: 'HIRE', monthly: '100' });
    await office.admin.post('/contract-rates', { ...rate, chargeType: 'DATA', ratePlan });

    expect(await estimateOf(await accrue(2))).toEqual([
      'S HIRE 150.00 150.00',
      'T HIRE 150.00 150.00',
      'S DATA 30.00 30.00',
      'S FEE 12.00 12.00',
    ]);
  });

  it('counts a monthly rate for each month of a quarterly bill', async () => {
    const { vendor, type, accrue } = await expecting();
    const from = vendor.month(1);
    await office.admin.change(`/batch-types/${type}`, { expected: { from, everyMonths: 3 } });
    await office.admin.post('/contract-rates', {
      ...{ supplier: vendor.code, service: vendor.idOf('S'), from },
      ...{ chargeType: 'HIRE', monthly: '100' },
    });

    expect(await estimateOf(await accrue(1))).toEqual(['S HIRE 300.00 300.00']);
  });

  it('is priced on top of a pool, and leaves nothing in it', async () => {
    const { vendor, bill, accrue } = await expecting();
    const bands = [
      { upTo: '10', unitPrice: '3', flatFee: '20' },
      { upTo: null, unitPrice: '1' },
    ];
    await vendor.plan(
      { model: 'graduated', unit: 'GB', pool: 'customer', bands },
      { chargeType: 'HIRE' },
    );
    const used = (service: string, quantity: string) => [
      line(service, '5', { quantity, unit: 'GB' }),
    ];
    await bill(1, used('S', '8'), '5.00');
    const other = await vendor.manualType();
    await office.finalise(
      await vendor.key(other, 2, used('T', '6'), vendor.invoice('5.00', '0.00')),
    );

    // 6 GB are posted at 38.00. 14 GB would be 54.00, and 9 GB are 47.00.
    expect((await accrue(2)).totals.revenue).toBe('16.00');
    expect((await bill(2, used('S', '3'), '5.00')).totals.revenue).toBe('9.00');
  });

  it('follows set-up, and can be adjusted by anyone who then does not approve it', async () => {
    const { vendor, open, journal } = await afterJanuary();
    const [second, third] = [
      await office.hire('second', ['supervisor']),
      await office.hire('third', ['supervisor']),
    ];
    const accrual = await open(2);
    await vendor.replan({ model: 'markup', percent: '20' });
    expect(await estimateOf(accrual)).toEqual(['S HIRE 1000.00 1200.00']);

    await adjust(accrual, { amount: '5.00' });
    await adjust(accrual, { amount: null });
    await adjust(accrual, { service: 'T', amount: '50.00' }, second);
    expect(await estimateOf(accrual)).toEqual(['S HIRE 1000.00 1200.00', 'T HIRE 50.00 60.00']);
    expect((await adjust(accrual, { service: 'X', amount: '1.00' })).body.detail).toBe(
      `There is no service X from ${vendor.code}.`,
    );
    expect((await adjust(accrual, { amount: '1.00', revision: 1 })).body.code).toBe(
      'stale-revision',
    );

    const latest = await office.read(accrual);
    for (const person of [office.supervisor, second])
      expect((await office.attempt(person, 'approve', latest)).body.code).toBe('own-batch');
    expect((await office.attempt(third, 'return', latest, { comment: 'No' })).status).toBe(409);

    await office.approve(accrual, third);
    expect(await journal(2)).toEqual(accrued('1050.00', '1260.00'));
    expect((await adjust(accrual, { amount: '1.00' })).body.code).toBe('wrong-status');
  });

  it('must be keyed where there is nothing to go by, and accrues a cost that has no price', async () => {
    const { vendor, open } = await expecting();
    await vendor.plan(perGigabyte('2'), { chargeType: 'HIRE' });
    const accrual = await open(1);
    expect(await books.problems(accrual)).toEqual(['error no-estimate']);

    await adjust(accrual, { amount: '70.00' });
    expect(await books.problems(accrual)).toEqual(['warning unpriceable']);
    await adjust(accrual, { amount: '70.00', quantity: '45', unit: 'GB' });
    expect((await office.approve(accrual)).totals).toMatchObject({
      cost: '70.00',
      revenue: '90.00',
    });
  });
});

describe('the books', () => {
  itLeavesASoundLedger(office);

  it('refuse a change to a posted accrual, and `verify` finds one', async () => {
    const damage = `UPDATE accrual SET parts = '[]'`;
    await expect(office.sql(damage)).rejects.toThrow(/accrual/);

    await office.sql(`SET session_replication_role = replica; ${damage}`);
    const { code, output } = await books.verify();
    expect(output).toContain('with cost of 1000.00 and revenue of 1100.00, and accrues 0 and 0');
    expect(code).toBe(1);
  });
});
