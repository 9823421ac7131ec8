import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { newVendor, type Vendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

/** A vendor whose one service, MAST, has a stored charge from the first of March. */
async function mastAt(amount: string, { service }: { service?: (vendor: Vendor) => object } = {}) {
  const vendor = await newVendor(office);
  await vendor.service('MAST', service?.(vendor));
  const batchType = await vendor.batchType('automatic-stored');

  const store = (code: string, from: string, price: string, more = {}) =>
    office.keyer.post('/stored-charges', {
      code: `${vendor.code}${code}`,
      name: 'Mast space',
      batchType,
      service: 'MAST',
      prices: [{ from, amount: price }],
      ...more,
    });
  if (amount) await store('', vendor.day(3), amount);

  const change = (changes: object) =>
    office.keyer.change(`/stored-charges/${vendor.code}`, changes);
  const run = (month: number) => vendor.run(batchType, month);

  return {
    vendor,
    batchType,
    store,
    change,
    run,
    march: vendor.month(3),
    april: vendor.month(4),
    may: vendor.month(5),
    post: async (month: number) => office.finalise(await run(month)),
    reprice: (price: string, from = 3) =>
      change({ prices: [{ from: vendor.day(from), amount: price }] }),
  };
}

const monthsOf = async (batch) =>
  (await office.charges(batch)).map(({ forPeriod, revenue }) => `${forPeriod} ${revenue}`).sort();

describe('a catch-up', () => {
  it('in another currency is converted at the rate of the month that it corrects', async () => {
    const { batchType, run, reprice, march, april } = await mastAt('100.00');
    await office.admin.change(`/batch-types/${batchType}`, { currency: 'USD' });
    const postAt = async (month: number, exchangeRate: string) =>
      office.finalise(await office.key(await run(month), { fields: { exchangeRate } }));

    await postAt(3, '1.5');
    await reprice('10.00');

    expect(await books.posted(await postAt(4, '2'))).toEqual([
      `${march} MAST METRO -135.00 -13.50`,
      `${april} MAST METRO 20.00 2.00`,
    ]);
    expect(await books.journal(april)).toMatchObject({ cost: '-115.00', payable: '115.00' });
  });

  it('goes to the customer who had the service in the month that it corrects', async () => {
    const { post, reprice, march, april } = await mastAt('800.00', {
      service: (it) => ({
        allocations: [...it.shares({ METRO: '100' }), ...it.shares({ TRAMS: '100' }, 4)],
      }),
    });
    await post(3);
    await reprice('500.00');

    expect(await books.posted(await post(4))).toEqual([
      `${march} MAST METRO -300.00 -30.00`,
      `${april} MAST TRAMS 500.00 50.00`,
    ]);
  });

  it("is priced and taxed on its own month's terms", async () => {
    const { vendor, post, reprice, march, april } = await mastAt('200.00');
    await vendor.plan({ model: 'markup', percent: '10' });
    await post(3);

    await vendor.replan({ model: 'markup', percent: '50' });
    await office.admin.change(`/service-types/${vendor.code}`, { taxCode: 'FREE' });
    await reprice('300.00');

    expect(await books.posted(await post(4))).toEqual([
      `${march} MAST METRO 110.00 11.00`,
      `${april} MAST METRO 450.00 0.00`,
    ]);
  });

  it('splits the whole month afresh, and leaves a shared service with nothing in the end', async () => {
    const { post, reprice, march, april, may } = await mastAt('100.10', {
      service: (it) => ({ allocations: it.shares({ METRO: '50', TRAMS: '50' }) }),
    });
    await post(3);

    // Each had 50.05, with GST of 5.01.
    await reprice('60.05');
    expect(await books.posted(await post(4))).toEqual([
      `${march} MAST METRO -20.02 -2.00`,
      `${march} MAST TRAMS -20.03 -2.00`,
      `${april} MAST METRO 30.03 3.00`,
      `${april} MAST TRAMS 30.02 3.00`,
    ]);

    await reprice('60.05', 12);
    await post(5);
    expect(await books.owed(march, april, may)).toEqual({ METRO: '0.00 0.00', TRAMS: '0.00 0.00' });
  });

  it('is made for a month that was waived and closed with no batch', async () => {
    const { vendor, batchType, store, post, march, april } = await mastAt('');
    const expectIt = (expected) => office.admin.change(`/batch-types/${batchType}`, { expected });
    await expectIt({ from: march });
    await office.supervisor.post(`/periods/${march}/waivers`, { batchType, reason: 'Nothing yet' });
    await books.close(march);

    await store('-RIG', vendor.day(3, 9), '2400.00', { recurring: false });
    await store('-RENT', vendor.day(3, 22), '620.00');
    const batch = await post(4);
    await expectIt(null);

    // The rigging, and 10 of March's 31 days.
    expect(await books.posted(batch)).toEqual([
      `${march} MAST METRO 2600.00 260.00`,
      `${april} MAST METRO 620.00 62.00`,
    ]);
  });

  it("is never made for a month before the batch type's first batch, closed or not", async () => {
    const { run, post, march, april, may } = await mastAt('90.00');
    await books.cancel(await run(3));
    await books.close(march);

    expect(await monthsOf(await post(4))).toEqual([`${april} 90.00`]);
    expect(await monthsOf(await post(5))).toEqual([`${may} 90.00`]);
  });

  it('is never made for a month that has an open batch', async () => {
    const { run, post, march, april, may } = await mastAt('90.00');
    await post(3);
    const disputed = await run(4);
    await books.moveOn(disputed);
    await books.close(april);

    expect(await monthsOf(await post(5))).toEqual([`${may} 90.00`]);
    await office.finalise(disputed);
    expect(await books.owed(march, april, may)).toEqual({ METRO: '270.00 27.00' });
  });

  it("waits while a month's reversal is in review, and is made once that is rejected", async () => {
    const { run, post, reprice, march, april } = await mastAt('90.00');
    const reversal = await office.settled(await office.reverse(await post(3)));
    await reprice('95.00');

    const batch = await run(4);
    expect(await monthsOf(batch)).toEqual([`${april} 95.00`]);

    await books.reject(reversal);
    expect(await monthsOf(await office.finalise(batch))).toEqual([
      `${march} 5.00`,
      `${april} 95.00`,
    ]);
  });

  it('is made again when the batch that carried it is reversed', async () => {
    const { post, reprice, march, may } = await mastAt('90.00');
    await post(3);
    await reprice('95.00');
    await books.undo(await post(4));

    expect(await monthsOf(await post(5))).toEqual([`${march} 5.00`, `${may} 95.00`]);
  });
});

describe('an excluded amount', () => {
  /** A second service, HUT, keeps each batch from being empty. */
  async function besideHut(amount: string, settings = {}) {
    const mast = await mastAt(amount, settings);
    const { vendor, store, run } = mast;
    await vendor.service('HUT', { allocations: vendor.shares({ TRAMS: '100' }) });
    await store('-HUT', vendor.day(3), '15.00', { service: 'HUT' });

    const exclusion = { action: 'exclude', identifiers: ['MAST'], reason: 'Goodwill' };
    const postWithoutMast = async (month: number) =>
      office.finalise(await office.edit(await run(month), 'unknown-services', exclusion));
    return { ...mast, postWithoutMast };
  }

  it('is not credited when its charge turns out never to have been due', async () => {
    const { postWithoutMast, post, reprice, april } = await besideHut('700.00', {
      service: (it) => ({ allocations: it.shares({ METRO: '100' }, 4) }),
    });
    await postWithoutMast(3);
    await reprice('700.00', 12);

    expect(await books.posted(await post(4))).toEqual([`${april} HUT TRAMS 15.00 1.50`]);
  });

  it.each([
    ['1000.00', []],
    ['400.00', []],
    ['1200.00', ['200.00']],
  ])('of 1,000.00, at a new price of %s, catches up %j', async (price, caughtUp) => {
    const { postWithoutMast, run, reprice, march } = await besideHut('1000.00');
    await postWithoutMast(3);
    await reprice(price);

    const charges = await office.charges(await run(4));
    expect(charges.filter((it) => it.forPeriod === march).map((it) => it.revenue)).toEqual(
      caughtUp,
    );
  });

  it('leaves what was billed above it to be credited when the price falls back', async () => {
    const { postWithoutMast, post, reprice, march } = await besideHut('1000.00');
    await postWithoutMast(3);
    await reprice('1200.00');
    await post(4);
    await reprice('1000.00');

    const charges = await office.charges(await post(5));
    expect(charges.filter((it) => it.forPeriod === march).map((it) => it.revenue)).toEqual([
      '-200.00',
    ]);
  });

  it('that was itself a catch-up is not offered again', async () => {
    const { postWithoutMast, post, reprice, may } = await besideHut('90.00');
    await post(3);
    await reprice('120.00');
    await postWithoutMast(4);

    expect(await books.posted(await post(5))).toEqual([
      `${may} HUT TRAMS 15.00 1.50`,
      `${may} MAST METRO 120.00 12.00`,
    ]);
  });
});

describe('a stored charge', () => {
  it('stops on the day that its service ends', async () => {
    const { post, march } = await mastAt('1550.00', {
      service: (it) => ({ activeTo: it.day(3, 4) }),
    });

    expect(await books.posted(await post(3))).toEqual([`${march} MAST METRO 200.00 20.00`]);
  });

  it('is credited when its service is ended in a month that is posted', async () => {
    const { vendor, post, march } = await mastAt('1550.00');
    await post(3);
    await vendor.changeService('MAST', { activeTo: vendor.day(3, 4) });

    expect(await books.posted(await post(4))).toEqual([`${march} MAST METRO -1350.00 -135.00`]);
  });
});

itLeavesASoundLedger(office);
