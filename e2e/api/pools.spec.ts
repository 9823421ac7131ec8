import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const data = (service: string, quantity: string) =>
  line(service, '0.00', { chargeType: 'DATA', quantity, unit: 'GB' });

/** Services, each with its one customer, whose DATA is on the plan. */
async function pooled(plan: object, customers: Record<string, string>) {
  const vendor = await newVendor(office);
  for (const [service, customer] of Object.entries(customers))
    await vendor.service(service, { allocations: vendor.shares({ [customer]: '100' }) });
  await vendor.plan(plan, { chargeType: 'DATA' });
  const type = await vendor.manualType();

  return {
    vendor,
    march: vendor.month(3),
    post: async (lines: object[], total = '0.00', tax = '0.00') =>
      office.finalise(await vendor.key(type, 3, lines, vendor.invoice(total, tax))),
  };
}

describe('a pool', () => {
  it.each([
    ['a markup', { model: 'markup', percent: '10' }],
    ['a pool for each service', perGigabyte('5')],
  ])('of a customer keeps its plan when that becomes %s', async (_, changed) => {
    const plan = perGigabyte('1', { included: '10', pool: 'customer' });
    const { vendor, post, march } = await pooled(plan, { NORTH: 'METRO', SOUTH: 'METRO' });
    await post([data('NORTH', '8')]);
    await vendor.replan(changed);

    const late = await post([data('SOUTH', '8')]);

    expect(await books.owed(march)).toEqual({ METRO: '6.00 0.60' });
    expect((await office.problems(late)).map(({ code }) => code)).toContain('terms-held');
  });

  it('leaves no GST behind when nothing in it is live', async () => {
    const { post, march } = await pooled(perGigabyte('1', { minimum: '5' }), { MODEM: 'METRO' });

    // The true-ups are 2.96, 0.56 and -3.52. Their GST, each rounded alone, would leave a cent.
    const first = await post([data('MODEM', '3.04')]);
    const second = await post([data('MODEM', '4')]);
    await books.undo(first);
    const third = await post([data('MODEM', '2.48')]);
    await books.undo(second);
    await books.undo(third);

    expect(await books.owed(march)).toEqual({ METRO: '0.00 0.00' });
  });

  it('gives no share of its price to usage below zero', async () => {
    const plan = perGigabyte('1', { pool: 'customer', minimum: '36' });
    const { post, march } = await pooled(plan, { CAB: 'METRO', DEPOT: 'METRO', YARD: 'METRO' });

    const batch = await post([data('CAB', '60'), data('DEPOT', '30'), data('YARD', '-88')]);
    expect(await books.posted(batch)).toEqual([
      `${march} CAB METRO 24.00 2.40`,
      `${march} DEPOT METRO 12.00 1.20`,
      `${march} YARD METRO 0.00 0.00`,
    ]);
  });

  it('takes the plan in force when it is first posted, whichever of its services is held', async () => {
    const at = (price: string) => perGigabyte(price, { pool: 'customer' });
    const customers = { 'M-1': 'METRO', 'M-2': 'METRO', 'T-1': 'TRAMS', 'T-2': 'TRAMS' };
    const { vendor, post, march } = await pooled(at('3'), customers);
    await post([line('M-1', '5.00'), line('T-2', '5.00')], '11.00', '1.00');

    await vendor.replan(at('4'));
    await post(Object.keys(customers).map((service) => data(service, '20')));

    expect(await books.owed(march)).toEqual({ METRO: '165.00 16.50', TRAMS: '165.00 16.50' });
  });
});

describe.each([
  ['a usage of nothing', { quantity: '0', unit: 'GB' }],
  ['no usage given', {}],
])('a credit on a usage plan, with %s,', (_, usage) => {
  it('lowers our cost, earns nothing and opens no pool', async () => {
    const { vendor, post, march } = await pooled(perGigabyte('1', { minimum: '18' }), {
      MODEM: 'METRO',
    });
    const credit = line('MODEM', '-12.00', { chargeType: 'DATA', ...usage });

    expect((await post([credit], '-13.20', '-1.20')).totals).toMatchObject({
      cost: '-12.00',
      revenue: '0.00',
    });

    // Were the pool open, its minimum would outlive the only usage that it had.
    await books.undo(await post([data('MODEM', '2')]));
    expect(await books.owed(march)).toEqual({ METRO: '0.00 0.00' });
    expect((await books.journal(vendor.month(3))).cost).toBe('-12.00');
  });
});

itLeavesASoundLedger(office);
