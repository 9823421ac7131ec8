import { booksOf } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor, perGigabyte } from './support/vendor';

// Each service is a section, and the product fails any repricing that differs from a whole one.
const office = useOffice({ PREPROCESSOR_CHECK_REPRICING: '1' });
const books = booksOf(office);

/** Keying a note refreshes a batch, and changes nothing that pricing reads. */
const NOTED = { fields: [{ key: 'note', label: 'Note', type: 'text' }] };
let notes = 0;

async function refreshed(batch) {
  const { totals, payable, amountAtStake } = await office.key(batch, {
    fields: { note: `${++notes}` },
  });
  const charges = await Promise.all(
    (await office.charges(batch)).map(({ id }) =>
      office.keyer.get(`/batches/${batch.id}/charges/${id}`),
    ),
  );
  return { totals, payable, amountAtStake, charges, problems: await office.problems(batch) };
}

async function forced(batch) {
  await office.sql('UPDATE batch SET basis = NULL WHERE id = $1', [batch.id]);
  return refreshed(batch);
}

/** Each event must move the batch, or it would prove nothing. */
async function expectSameAfterEach(batch, events: Record<string, () => Promise<unknown>>) {
  let before = await forced(batch);

  for (const [event, happen] of Object.entries(events)) {
    await happen();
    const [unforced, after] = [await refreshed(batch), await forced(batch)];

    expect({ event, ...unforced }).toEqual({ event, ...after });
    expect({ event, ...after }).not.toEqual({ event, ...before });
    before = after;
  }
}

describe('pricing', () => {
  it("gives a file's batch the same whether it is forced or not", async () => {
    const vendor = await newVendor(office);
    const plan = (price: string) => perGigabyte(price, { pool: 'customer', minimum: '25' });
    for (const service of ['LINK', 'SPARE', 'OTHER']) await vendor.service(service);
    const rule = await vendor.plan(plan('2'), { chargeType: 'DATA' });

    const columns = { service: 'Service', chargeType: 'Type', quantity: 'GB', amount: 'Amount' };
    const format = { columns, unit: 'GB', amountsIncludeTax: true };
    const headings = 'Service,Type,GB,Amount';
    const batch = await vendor.upload(
      await vendor.fileType(format, { ...NOTED, currency: 'USD' }),
      4,
      [
        headings,
        'LINK,DATA,20,11.00',
        'LINK,HIRE,,55.00',
        'SPARE,HIRE,,33.00',
        'STRAY,HIRE,,22.00',
      ],
    );
    const [, hire, spare] = await office.keyer.list(`/batches/${batch.id}/lines`);

    const manual = await vendor.manualType();
    const post = async (month: number, service: string) => {
      const used = line(service, '0', { chargeType: 'DATA', quantity: '4', unit: 'GB' });
      return office.finalise(await vendor.key(manual, month, [used], vendor.invoice('0', '0')));
    };
    const reason = 'As agreed';
    let neighbour;

    await expectSameAfterEach(batch, {
      'an exchange rate': () => office.key(batch, { fields: { exchangeRate: '1.5' } }),
      'an excluded service': () =>
        office.edit(batch, 'unknown-services', {
          action: 'exclude',
          identifiers: ['STRAY'],
          reason,
        }),
      'another rate': () => office.key(batch, { fields: { exchangeRate: '1.6' } }),
      'a correction': () =>
        office.edit(batch, `lines/${hire.id}/correct`, { corrected: { amount: '66.00' }, reason }),
      'an excluded line': () => office.edit(batch, `lines/${spare.id}/exclude`, { reason }),
      'an adjustment': () =>
        office.key(batch, { adjustments: [line('SPARE', '4.40', { description: reason })] }),
      'another file': () => vendor.addFile(batch, [headings, 'LINK,DATA,3,1.10']),
      'an invoice': () => office.key(batch, { invoice: vendor.invoice('137.50', '12.50') }),
      'a new price': () => vendor.replan(plan('3')),
      'a posting to its pool': async () => (neighbour = await post(4, 'OTHER')),
      'a price that the pool holds back': () => vendor.replan(plan('5')),
      'the reversal of that posting': () => books.undo(neighbour),
      'a posting for the month before, and a new payer': async () => {
        await post(3, 'LINK');
        await vendor.changeService('LINK', { allocations: vendor.shares({ TRAMS: '100' }) });
      },
      'a posting on the new terms': () => post(2, 'LINK').then(() => post(4, 'LINK')),
      'a new tax code': () =>
        office.admin.change(`/service-types/${vendor.code}`, { taxCode: 'FREE' }),
      'a deleted rule': () => office.admin.call('DELETE', `/price-rules/${rule.id}`),
      'a deactivated customer': () => office.admin.change('/customers/TRAMS', { active: false }),
    });
  });

  it('gives the same warnings, where they rest on other services and batches', async () => {
    const vendor = await newVendor(office);
    for (const service of ['IDLE', 'MISSED', 'SEEN', 'USED']) await vendor.service(service);
    await vendor.plan(perGigabyte('2'), { chargeType: 'DATA' });
    const type = await vendor.manualType(NOTED);
    const used = line('USED', '0', { chargeType: 'DATA', quantity: '4', unit: 'GB' });
    const key = (month: number, lines: object[]) =>
      vendor.key(type, month, lines, vendor.invoice('110.00', '10.00'));

    await office.finalise(await key(3, [line('MISSED', '60'), line('SEEN', '40')]));
    const earlier = await key(4, [line('SEEN', '100')]);
    const batch = await key(4, [line('IDLE', '100')]);
    const warned = async () =>
      (await office.problems(batch)).map(({ code, service }) => `${code} ${service}`).sort();
    expect(await warned()).toEqual(['service-missing MISSED']);

    await expectSameAfterEach(batch, {
      'usage, which makes an earlier service idle': () =>
        office.key(batch, { lines: [line('IDLE', '100'), used] }),
      'another service in the earlier batch': () =>
        office.key(earlier, { lines: [line('MISSED', '100')] }),
      'a new name for the missing service': () =>
        vendor.changeService('SEEN', { identifier: 'GONE' }),
      'the end of the earlier batch': () => books.cancel(earlier),
      'an alias, and a line under it': async () => {
        await vendor.changeService('MISSED', { aliases: ['A-1'] });
        await office.key(batch, { lines: [line('IDLE', '40'), line('A-1', '60'), used] });
      },
    });
    expect(await warned()).toEqual(['no-usage IDLE', 'no-usage MISSED', 'service-missing GONE']);
  });

  it('gives a batch of stored charges the same whether it is forced or not', async () => {
    const vendor = await newVendor(office);
    await vendor.service('MAST');
    await vendor.plan({ model: 'markup', percent: '10' });
    const batchType = await vendor.batchType('automatic-stored', NOTED);
    const pricedAt = (amount: string) => ({ prices: [{ from: vendor.day(2), amount }] });
    const charge = { code: 'MAST', name: 'Mast space', batchType, service: 'MAST' };
    await office.keyer.post('/stored-charges', { ...charge, ...pricedAt('300.00') });

    const february = await office.finalise(await vendor.run(batchType, 2));
    const batch = await vendor.run(batchType, 6);
    const manual = await vendor.manualType();
    let march, repair;

    await expectSameAfterEach(batch, {
      'a price dated in a posted month': () =>
        office.keyer.change('/stored-charges/MAST', pricedAt('320.00')),
      'the close of a month with no batch': () => books.close(vendor.month(3)),
      'a batch for that month': async () => (march = await vendor.run(batchType, 3)),
      'its cancellation': () => books.cancel(march),
      "another input's posting for that month, and a new markup": async () => {
        const invoice = vendor.invoice('11.00', '1.00');
        repair = await office.finalise(await vendor.key(manual, 3, [line('MAST', '10')], invoice));
        await vendor.replan({ model: 'markup', percent: '20' });
      },
      'the reversal that frees the terms of that month': () => books.undo(repair),
      'the reversal of the first month': () => books.undo(february),
      'the end of the service': () => vendor.changeService('MAST', { activeTo: vendor.day(6, 15) }),
    });
  });
});
