import { agreedRateOf } from '@preprocessor/billing';
import { withDatabase } from '@preprocessor/database';
import { newContract } from './support/contract';
import { useOffice } from './support/office';
import { COLUMNS, line, perGigabyte } from './support/vendor';

const office = useOffice();

const data = (service: string, amount: string, quantity?: string, unit = 'GB') =>
  line(service, amount, { chargeType: 'DATA', ...(quantity && { quantity, unit }) });

describe('a monthly price', () => {
  it('is a service’s own before its type’s, within its months and beyond its tolerance', async () => {
    const { vendor, agree, bill, excesses } = await newContract(office);
    await agree({ monthly: '40.00', tolerance: '1.00', to: vendor.month(6) });
    await agree({ service: vendor.idOf('B'), monthly: '50.00', to: vendor.month(3) });
    const lines = [line('A', '41.01'), line('B', '45.00'), line('C', '41.00')];

    const march = await bill(3, lines);
    expect(await office.messages(march, 'above-contract')).toEqual([
      `A HIRE is 1.01 above contract. For March ${vendor.year}, 41.01 is billed, and the contract gives 40.00 a month, with a tolerance of 1.00.`,
    ]);
    expect(await excesses(await bill(4, lines))).toEqual(['B 5.00', 'A 1.01']);
    expect(await excesses(await bill(7, lines))).toEqual([]);
  });

  it('counts once for each month of a quarterly invoice, at that month’s price', async () => {
    const { vendor, agree, bill, excesses } = await newContract(office);
    await agree({ monthly: '40.00', to: vendor.month(2) });
    await agree({ monthly: '50.00', from: vendor.month(3) });
    const quarter = { date: vendor.day(1), dateTo: vendor.day(3, 31) };

    const invoice = await bill(1, [
      line('A', '130.00', quarter),
      line('B', '130.01', quarter),
      line('C', '150.00', { quantity: '3', unit: 'months' }),
    ]);
    expect(await excesses(invoice)).toEqual(['C 20.00', 'B 0.01']);

    await office.finalise(invoice);
    const again = await bill(3, [line('A', '50.00'), line('C', '50.00')]);
    expect((await excesses(again)).sort()).toEqual(['A 50.00', 'C 50.00']);
  });

  it('holds each month of a file to its own price, before tax and without excluded lines', async () => {
    const { vendor, agree, excesses } = await newContract(office);
    await agree({ monthly: '40.00' });
    const columns = { ...COLUMNS, date: 'Date' };
    const type = await vendor.fileType({ columns, amountsIncludeTax: true });

    const batch = await vendor.upload(type, 3, [
      'Service,Type,Date,Amount',
      `A,HIRE,${vendor.day(2, 20)},11.00`,
      `A,HIRE,${vendor.day(3)},49.50`,
      `B,HIRE,${vendor.day(3)},44.00`,
      `B,HIRE,${vendor.day(3)},44.00`,
    ]);
    expect(await excesses(batch)).toEqual(['B 40.00', 'A 5.00']);

    const lines = await office.keyer.list(`/batches/${batch.id}/lines`);
    await office.edit(batch, `lines/${lines.at(-1).id}/exclude`, { reason: 'Billed twice' });
    expect(await excesses(batch)).toEqual(['A 5.00']);
  });

  it('is reported once for a month that two batches share, whichever posts first', async () => {
    const { agree, bill, excesses } = await newContract(office);
    await agree({ monthly: '40.00' });
    const first = await bill(3, [line('A', '25.00')]);
    const second = await bill(3, [line('A', '20.00')]);
    expect([await excesses(first), await excesses(second)]).toEqual([[], ['A 5.00']]);

    await office.finalise(second);
    expect(await excesses(await office.finalise(first))).toEqual([]);

    const third = await bill(3, [line('A', '3.00')]);
    expect(await office.messages(third, 'above-contract')).toEqual([
      expect.stringMatching(/^A HIRE is 3.00 above .* 48.00 is billed.* 5.00 of the difference/),
    ]);
  });

  it('follows the other batches of its month as they are cancelled and reversed', async () => {
    const { agree, bill, excesses } = await newContract(office);
    await agree({ monthly: '40.00' });
    const posted = await office.finalise(await bill(3, [line('A', '40.00')]));
    const open = await bill(3, [line('B', '40.00')]);
    const last = await bill(3, [line('A', '41.00'), line('B', '30.00')]);
    expect(await excesses(last)).toEqual(['A 41.00', 'B 30.00']);

    await office.keyer.post(`/batches/${open.id}/cancel`, { reason: 'Keyed twice' });
    expect(await excesses(last)).toEqual(['A 41.00']);

    const reversal = await office.approve(await office.settled(await office.reverse(posted)));
    expect([await excesses(reversal), await excesses(last)]).toEqual([[], ['A 1.00']]);
  });

  it('holds a catch-up to the month that it is for', async () => {
    const { vendor, agree, excesses } = await newContract(office);
    await agree({ monthly: '40.00' });
    const batchType = await vendor.batchType('automatic-stored');
    const priced = (amount: string) => ({ prices: [{ from: vendor.day(1), amount }] });
    const charge = { code: vendor.code, name: 'Hire', service: 'A', chargeType: 'HIRE', batchType };
    await office.keyer.post('/stored-charges', { ...charge, recurring: true, ...priced('38.00') });
    await office.finalise(await vendor.run(batchType, 1));

    await office.keyer.change(`/stored-charges/${vendor.code}`, priced('43.00'));
    expect(await excesses(await vendor.run(batchType, 2))).toEqual(['A 3.00', 'A 3.00']);
  });

  it('is in the supplier’s currency, and its excess in the ledger’s', async () => {
    const { agree, bill, excesses } = await newContract(office, { currency: 'USD' });
    await agree({ monthly: '40.00' });
    const fields = { exchangeRate: '1.5432' };

    const batch = await bill(3, [line('A', '45.00'), line('B', '40.00')], { fields });
    expect(await excesses(batch)).toEqual(['A 7.72']);
  });
});

describe('usage', () => {
  const bands = [
    { upTo: '10', unitPrice: '2' },
    { upTo: null, unitPrice: '1' },
  ];

  it('is priced over the month’s batches, in the plan’s unit', async () => {
    const { vendor, agree, plan, bill, excesses } = await newContract(office);
    await agree({ chargeType: 'DATA', ratePlan: await plan(perGigabyte('2', { bands })) });
    const first = await office.finalise(await bill(3, [data('A', '16.00', '8')]));
    expect(await excesses(first)).toEqual([]);

    const second = await bill(3, [data('A', '14.00', '7000', 'MB'), data('A', '-1.00')]);
    expect(await excesses(second)).toEqual(['A 4.00']);
    expect(await office.messages(second, 'above-contract')).toEqual([
      expect.stringContaining(
        `For March ${vendor.year}, 29.00 is billed, counting batch ${first.number}, and the contract gives 25.00 for 15 GB on the plan Wholesale (`,
      ),
    ]);
  });

  it('says so where it cannot be measured', async () => {
    const { agree, plan, bill } = await newContract(office);
    await agree({ chargeType: 'DATA', ratePlan: await plan(perGigabyte('2')) });

    const batch = await bill(3, [data('A', '9'), data('B', '9', '4', 'min'), data('C', '-9')]);
    expect(await office.messages(batch, 'contract-unchecked')).toEqual([
      'A DATA cannot be checked against its contract rate: the plan Wholesale prices GB, and it has 1 line with no quantity.',
      'B DATA cannot be checked against its contract rate: the plan Wholesale prices GB, and "min" cannot be converted to that.',
    ]);
  });
});

it('checks an open batch again when a rate or its plan changes', async () => {
  const { vendor, agree, plan, bill, excesses } = await newContract(office);
  const batch = await office.submit(await bill(3, [data('A', '26.00', '10')]));

  const rate = await agree({ chargeType: 'DATA', ratePlan: await plan(perGigabyte('2')) });
  expect(await excesses(batch)).toEqual(['A 6.00']);

  await vendor.replan(perGigabyte('2.5'));
  expect(await excesses(batch)).toEqual(['A 1.00']);

  await office.admin.change(`/contract-rates/${rate.id}`, { active: false });
  expect(await excesses(batch)).toEqual([]);
});

it('finds what was overpaid before a rate was recorded, less credits and reversals', async () => {
  const { vendor, agree, bill, overpaid } = await newContract(office);
  await office.finalise(await bill(1, [line('A', '45.00'), line('B', '47.00')]));
  await office.finalise(await bill(2, [line('A', '48.00'), line('B', '40.00')]));
  await office.finalise(await bill(3, [line('B', '-6.00', { date: vendor.day(1) })]));
  const mistake = await office.finalise(await bill(3, [line('C', '99.00')]));
  await office.approve(await office.settled(await office.reverse(mistake)));
  await bill(4, [line('A', '70.00')]);

  await agree({ monthly: '40.00' });
  expect(await overpaid()).toEqual(['A 02 8.00', 'A 01 5.00', 'B 01 1.00']);
  expect(await overpaid(`&to=${vendor.month(1)}`)).toEqual(['A 01 5.00', 'B 01 1.00']);

  const own = await agree({ service: vendor.idOf('A'), monthly: '46.00' });
  expect(await overpaid(`&contractRate=${own.id}`)).toEqual(['A 02 2.00']);
});

describe('a dispute', () => {
  const hire = { service: 'A', chargeType: 'HIRE' };
  const claim = (amount: string) => ({ ...hire, amount, reason: 'Above contract' });

  it('comes off the excess, and its credit hides no later one', async () => {
    const { agree, bill, excesses, overpaid } = await newContract(office);
    await agree({ monthly: '40.00' });
    const march = await bill(3, [line('A', '45.00')]);

    const dispute = await office.edit(march, 'disputes', claim('3.00'));
    expect(await excesses(march)).toEqual(['A 2.00']);
    await office.edit(march, 'disputes', claim('2.00'));
    expect(await excesses(await office.finalise(march))).toEqual([]);

    const april = await bill(4, [line('A', '44.00'), line('A', '-3.00')]);
    expect(await excesses(april)).toEqual(['A 1.00']);
    await office.edit(april, 'credits', { ...hire, dispute: dispute.id, amount: '3.00' });
    expect(await excesses(await office.finalise(april))).toEqual(['A 4.00']);
    expect(await overpaid()).toEqual(['A 04 4.00']);
  });

  it('on a posted bill takes it off what was overpaid, even while it awaits review', async () => {
    const { agree, bill, overpaid } = await newContract(office, { currency: 'USD' });
    const fields = { exchangeRate: '1.5432' };
    const posted = await office.finalise(await bill(3, [line('A', '45.00')], { fields }));
    await agree({ monthly: '40.00' });

    const { openedBy } = await office.edit(posted, 'disputes', claim('3.00'));
    expect(await overpaid()).toEqual(['A 03 4.72']);

    await office.approve(await office.settled(openedBy));
    await office.edit(posted, 'disputes', claim('4.72'));
    expect(await overpaid()).toEqual([]);
  });
});

it('words a posted charge’s rate for a claim, as it was billed', async () => {
  const { vendor, agree, bill } = await newContract(office);
  await agree({ monthly: '40.00' });
  const batch = await bill(3, [line('A', '45.00'), data('A', '9.00')]);
  const excess = { service: 'A', chargeType: 'HIRE', amount: '5.00', reason: 'Above contract' };
  await office.edit(batch, 'disputes', excess);
  await office.finalise(batch);

  const key = { batchId: batch.id, serviceId: vendor.idOf('A'), forPeriod: vendor.month(3) };
  const wordsFor = (chargeType: string) =>
    withDatabase(office.product.databaseUrl, (db) => agreedRateOf(db, { ...key, chargeType }));

  expect(await wordsFor('HIRE')).toBe(
    `For March ${vendor.year}, 45.00 is billed, and the contract gives 40.00 a month.`,
  );
  expect(await wordsFor('DATA')).toBeNull();
});
