import Papa from 'papaparse';
import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const FAR_OFF = '2999-06';

async function hiring() {
  const vendor = await newVendor(office);
  await vendor.service('VAN');
  const type = await vendor.manualType();
  const key = (month: number, invoice = {}) =>
    vendor.key(type, month, [line('VAN', '340.00')], vendor.invoice('374.00', '34.00', invoice));

  return {
    vendor,
    type,
    key,
    month: vendor.month,
    post: async (month: number) => office.finalise(await key(month)),
    statuses: (...months: number[]) =>
      Promise.all(months.map(async (month) => (await books.board(vendor.month(month))).status)),
  };
}

describe('closing a period', () => {
  it('closes the unused ones before it, so a late invoice posts after it', async () => {
    const { month, post } = await hiring();
    await post(6);
    await books.close(month(6));

    expect(await books.board(month(6))).toMatchObject({ status: 'closed', closedWith: null });
    expect(await books.board(month(2))).toMatchObject({
      status: 'closed',
      closed: { by: { name: 'supervisor' } },
      closedWith: month(6),
    });

    await post(2);
    expect(await books.entries(month(7))).toMatchObject([
      { forPeriod: month(2), revenue: '340.00' },
    ]);
  });

  it('leaves open an earlier one that has postings or an open batch, and says so', async () => {
    const { vendor, month, key, post, statuses } = await hiring();
    await post(2);
    const unfinished = await key(4);
    const ours = ({ earlierOpen }) => earlierOpen.filter((it) => it.startsWith(vendor.year));

    expect(ours(await books.board(month(6)))).toEqual([month(2), month(4)]);
    expect(ours(await books.close(month(6)))).toEqual([month(2), month(4)]);
    expect(await statuses(1, 2, 3, 4, 5)).toEqual(['closed', 'open', 'closed', 'open', 'closed']);

    expect((await office.finalise(unfinished)).postedPeriod).toBe(month(4));
  });

  it('closes an earlier one once its only batch is cancelled', async () => {
    const { month, key, statuses } = await hiring();
    const unwanted = await key(4);
    await books.close(month(6));
    await books.cancel(unwanted);

    expect(await statuses(4)).toEqual(['closed']);
  });

  it.each(['reversal', 'late invoice'])('waits for a %s that would post in it', async (kind) => {
    const { month, key, post } = await hiring();
    const posted = await post(6);
    await books.close(month(6));
    const batch = await (kind === 'reversal' ? office.reverse(posted) : key(6));

    expect((await books.board(month(7))).obstacles).toMatchObject([
      { kind: 'open-batch', batch: { id: batch.id } },
    ]);
    expect(await office.supervisor.send('POST', `/periods/${month(7)}/close`)).toMatchObject({
      status: 409,
      body: { code: 'obstacles' },
    });

    await books.moveOn(batch);
    expect((await books.close(month(7))).status).toBe('closed');
    await books.cancel(batch);
  });
});

describe('reopening', () => {
  it('opens one period, whether it was closed itself or with a later one', async () => {
    const { month, post, statuses } = await hiring();
    await books.close(month(6));

    await books.reopen(month(3));
    expect(await statuses(2, 3, 4)).toEqual(['closed', 'open', 'closed']);
    expect((await post(2)).postedPeriod).toBe(month(3));

    await books.reopen(month(6));
    expect(await statuses(4, 5, 6)).toEqual(['closed', 'closed', 'open']);
  });

  it('lasts until a later close finds the period unused', async () => {
    const { month, statuses } = await hiring();
    await books.close(month(6));
    await books.reopen(month(3));
    await books.close(month(7));

    expect(await statuses(3)).toEqual(['closed']);
  });

  it('undoes the close of a mistyped year', async () => {
    const { month, statuses } = await hiring();
    await books.close(month(6));
    await books.close(FAR_OFF);
    expect(await statuses(7)).toEqual(['closed']);

    await books.reopen(FAR_OFF);
    expect(await statuses(5, 6, 7)).toEqual(['closed', 'closed', 'open']);
  });
});

describe('a reversal', () => {
  it('does not post before an original that was moved on', async () => {
    const { month, key } = await hiring();
    const batch = await key(6);
    await books.moveOn(batch);
    await office.finalise(batch);

    expect((await books.undo(batch)).postedPeriod).toBe(month(7));
    expect(await books.owed(month(6))).toEqual({});
  });

  it('does not post in a period that was reopened behind its original', async () => {
    const { month, post } = await hiring();
    await books.close(month(6));
    const late = await post(6);
    await books.reopen(month(6));

    expect((await books.undo(late)).postedPeriod).toBe(month(7));
  });

  it('is not overtaken by the replacement that it makes room for', async () => {
    const { month, post } = await hiring();
    const original = await post(6);
    await books.close(month(6));
    await books.undo(original);
    await books.reopen(month(6));

    expect((await office.finalise(await books.replace(original))).postedPeriod).toBe(month(7));
  });
});

describe('the future', () => {
  it('is warned of in a period', async () => {
    const { vendor, type } = await hiring();
    const batch = await office.key(await office.settled(await office.start(type, FAR_OFF)), {
      lines: [line('VAN', '340.00')],
      invoice: vendor.invoice('374.00', '34.00'),
    });

    expect(await books.problems(batch)).toEqual(['warning future-period']);
  });

  it("is warned of in an invoice's date", async () => {
    const { key } = await hiring();

    expect(await books.problems(await key(6, { date: `${FAR_OFF}-01` }))).toEqual([
      'warning future-invoice',
    ]);
  });
});

describe('a statement', () => {
  const statementOf = (period: string) =>
    office.supervisor.get(`/periods/${period}/statements/METRO/statement.csv`);

  it('says which month a late or caught-up amount is for', async () => {
    const { vendor, type, month } = await hiring();
    const batchType = await vendor.batchType('automatic-stored');
    const pricedAt = (amount: string) => ({ prices: [{ from: vendor.day(6), amount }] });
    const charge = { code: vendor.code, name: 'Van lease', batchType, service: 'VAN' };
    await office.keyer.post('/stored-charges', { ...charge, ...pricedAt('500.00') });
    await office.finalise(await vendor.run(batchType, 6));
    await books.close(month(6));

    await office.keyer.change(`/stored-charges/${vendor.code}`, pricedAt('530.00'));
    await office.finalise(await vendor.run(batchType, 7));
    const tolls = { description: 'Tolls', date: vendor.day(6, 3), dateTo: vendor.day(6, 9) };
    await office.finalise(
      await vendor.key(type, 6, [line('VAN', '18.00', tolls)], vendor.invoice('19.80', '1.80')),
    );

    const rows = Papa.parse((await statementOf(month(7))).trim(), { header: true }).data;
    expect(rows.map((row) => `${row['For month'] || 'Total'} ${row.Amount}`).sort()).toEqual([
      `${month(6)} 18.00`,
      `${month(6)} 30.00`,
      `${month(7)} 530.00`,
      'Total 578.00',
    ]);
    expect(rows.find((row) => row.Amount === '18.00')).toMatchObject({
      Details: 'Tolls',
      From: tolls.date,
      To: tolls.dateTo,
    });
  });

  it('of a closed period stays the same when its service and customer are renamed', async () => {
    const { vendor, month, post } = await hiring();
    await post(6);
    await books.close(month(6));
    const sent = await statementOf(month(6));

    await vendor.changeService('VAN', { identifier: 'UTE', name: 'Now with Trams' });
    await office.admin.change('/customers/METRO', { name: 'Renamed Rail' });
    await office.admin.change(`/service-types/${vendor.code}`, { name: 'Fleet', taxCode: 'FREE' });

    expect(sent).toContain('VAN');
    expect(await statementOf(month(6))).toBe(sent);
  });
});

itLeavesASoundLedger(office);
