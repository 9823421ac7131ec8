import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { COLUMNS, line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

describe('nothing odd posts in silence:', () => {
  it('our own usage that no rule prices', async () => {
    const vendor = await newVendor(office, { own: true });
    await vendor.service('BACKHAUL');
    await vendor.plan(perGigabyte('2'), { chargeType: 'DATA' });
    const columns = { service: 'Service', chargeType: 'Type', quantity: 'Used' };
    const type = await vendor.dropType(
      { autoApproveUnder: '900' },
      { format: { columns, unit: 'GB' } },
    );
    await vendor.drop('03-use.csv', [
      'Service,Type,Used',
      'BACKHAUL,DATA,30',
      'BACKHAUL,BURST,400',
    ]);

    const batch = await vendor.collect(type, 3);
    expect(batch).toMatchObject({ status: 'review', totals: { revenue: '60.00' } });
    expect(await books.problems(batch)).toEqual(['warning unpriced-usage']);
    expect(await office.messages(batch, 'unpriced-usage')).toEqual([
      expect.stringContaining('BURST'),
    ]);
  });

  it('a deactivated customer', async () => {
    const vendor = await newVendor(office);
    await office.admin.post('/customers', { code: 'FERRIES', name: 'Harbour Ferries' });
    await vendor.service('PAGER', { allocations: vendor.shares({ METRO: '50', FERRIES: '50' }) });
    const type = await vendor.manualType();
    const batch = await vendor.key(
      type,
      3,
      [line('PAGER', '30.00')],
      vendor.invoice('33.00', '3.00'),
    );
    expect(await books.problems(batch)).toEqual([]);

    await office.admin.change('/customers/FERRIES', { active: false });
    expect(await books.problems(batch)).toEqual(['warning inactive-customer']);
  });

  it.each([
    ['after their service ended', 'activeTo', '260.00'],
    ['before their service began', 'activeFrom', '7.00'],
  ])('lines dated %s', async (_, limit, amount) => {
    const vendor = await newVendor(office);
    await vendor.service('PAGER', { [limit]: vendor.day(3, 12) });
    const batch = await vendor.upload(
      await vendor.fileType({ columns: { ...COLUMNS, date: 'Day' } }),
      3,
      [
        'Service,Type,Amount,Day',
        `PAGER,PAGES,7.00,${vendor.day(3, 11)}`,
        `PAGER,PAGES,3.00,${vendor.day(3, 12)}`,
        `PAGER,PAGES,260.00,${vendor.day(3, 13)}`,
      ],
      vendor.invoice('297.00', '27.00'),
    );

    expect(await books.problems(batch)).toEqual(['warning outside-active-days']);
    expect(await books.problem(batch, 'outside-active-days')).toMatchObject({ count: 1, amount });
  });

  it('an excluded line', async () => {
    const vendor = await newVendor(office);
    await vendor.service('PAGER');
    const batch = await vendor.upload(
      await vendor.fileType(),
      3,
      ['Service,Type,Amount', 'PAGER,HIRE,30.00', 'PAGER,LOSS,870.00'],
      vendor.invoice('990.00', '90.00'),
    );
    const [, loss] = await office.keyer.list(`/batches/${batch.id}/lines`);
    await office.edit(batch, `lines/${loss.id}/exclude`, { reason: 'We lost it' });
    await office.submit(batch);

    expect(await books.problems(batch)).toEqual(['warning line-excluded']);
    expect((await books.problem(batch, 'line-excluded')).amount).toBe('870.00');
  });

  it('a corrected payer that another posting for the month holds back', async () => {
    const vendor = await newVendor(office);
    await vendor.service('PAGER');
    const type = await vendor.manualType();
    const post = async (amount: string, total: string, tax: string) =>
      office.finalise(
        await vendor.key(type, 3, [line('PAGER', amount)], vendor.invoice(total, tax)),
      );
    const small = await post('2.00', '2.20', '0.20');
    const large = await post('600.00', '660.00', '60.00');

    await vendor.changeService('PAGER', { allocations: vendor.shares({ TRAMS: '100' }) });
    await books.undo(large);
    const replacement = await books.replace(large);

    expect(await books.problems(replacement)).toEqual(['warning terms-held']);
    const [change] = (await books.problem(replacement, 'terms-held')).changes;
    expect(change.before).toContain('METRO');
    expect(change.after).toContain('TRAMS');

    await books.undo(small);
    await office.finalise(replacement);
    expect(await books.problems(replacement)).toEqual(['warning terms-changed']);
    expect(await books.owed(vendor.month(3))).toEqual({
      METRO: '0.00 0.00',
      TRAMS: '600.00 60.00',
    });
  });
});

describe('a service with no active day in the month', () => {
  async function creditFor(service) {
    const vendor = await newVendor(office);
    await vendor.service('PAGER', service(vendor));
    const rows = ['Service,Type,Amount', 'PAGER,HIRE,-25.00'];
    const invoice = vendor.invoice('-27.50', '-2.50');
    return { vendor, batch: await vendor.upload(await vendor.fileType(), 4, rows, invoice) };
  }

  it('passes a final credit to its last customer, with a reason, if it has ended', async () => {
    const { vendor, batch } = await creditFor((it) => ({
      activeTo: it.day(3, 12),
      allocations: [
        ...it.shares({ REGIONAL: '100' }),
        ...it.shares({ METRO: '100' }, 3),
        ...it.shares({ TRAMS: '100' }, 4),
      ],
    }));
    expect(await books.problems(batch)).toEqual(['error inactive-service']);

    await books.override(batch, 'inactive-service');
    expect(await books.posted(await office.finalise(batch))).toEqual([
      `${vendor.month(4)} PAGER METRO -25.00 -2.50`,
    ]);
  });

  it('cannot be overridden if it has not begun', async () => {
    const { batch } = await creditFor((it) => ({ activeFrom: it.day(5) }));

    expect(await books.problem(batch, 'inactive-service')).toMatchObject({
      severity: 'error',
      overridable: false,
    });
  });
});

itLeavesASoundLedger(office);
