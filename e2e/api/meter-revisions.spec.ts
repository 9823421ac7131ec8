import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const TARIFF = {
  timeOfUse: [{ chargeType: 'PEAK', from: '16:00', to: '20:00' }, { chargeType: 'OFF' }],
  demand: [{ chargeType: 'KW' }, { chargeType: 'KW-DAILY', perDay: true }],
  supplyChargeType: 'SUPPLY',
  exportChargeType: 'SOLAR',
};

const PRICES = {
  E1: ['kWh', '0.3'],
  D1: ['kW', '10'],
  PEAK: ['kWh', '0.5'],
  OFF: ['kWh', '0.2'],
  KW: ['kW', '5'],
  'KW-DAILY': ['kW-day', '0.1'],
  SUPPLY: ['day', '1'],
  SOLAR: ['kWh', '-0.05'],
};

/** One meter, N1. A day is its date, each half hour's reading, and the October day of its update. */
async function newMeter(settings = {}, plans = {}) {
  const vendor = await newVendor(office);
  await vendor.service('N1');
  for (const [chargeType, [unit, price]] of Object.entries(PRICES))
    await vendor.otherPlan(perGigabyte(price, { unit, ...plans[chargeType] }), { chargeType });

  const type = await vendor.batchType('semi-manual', {}, { kind: 'nem', ...settings });
  const stamp = (month: number, day: number) => vendor.day(month, day).replaceAll('-', '');
  let files = 0;

  const fileOf = (records: string[]) => [`100,NEM12,,MDP${++files}`, ...records, '900'];
  const uploadFor = (month: number, ...records: string[]) =>
    vendor.upload(type, month, fileOf(records));
  const upload = (...records: string[]) => uploadFor(9, ...records);

  return {
    vendor,
    stamp,
    upload,
    uploadFor,
    post: async (...records: string[]) => office.finalise(await upload(...records)),
    add: (batch, ...records: string[]) => vendor.addFile(batch, fileOf(records)),
    day: (date: number, each: number, updated = 1, channel = 'E1,,M1,kWh') =>
      `200,N1,,,${channel},30\n300,${stamp(9, date)},${`${each},`.repeat(48)}A,,,${stamp(10, updated)}0100,`,
    owed: () => books.owed(vendor.month(9), vendor.month(10)),
  };
}

const linesOf = ({ id }) => office.keyer.list(`/batches/${id}/lines`);

const usageOf = async (batch) =>
  Object.fromEntries(
    (await office.charges(batch)).map((it) => [it.chargeType, Number(it.quantity)]),
  );

const refusalOfReversal = async ({ id }) =>
  (await office.supervisor.send('POST', `/batches/${id}/reverse`, { reason: 'Wrong' })).body.code;

it('posts the difference that a revision makes, and says which row it replaces', async () => {
  const { post, day, owed, vendor } = await newMeter();
  const first = await post(day(3, 1), day(4, 1));
  const second = await post(day(3, 1.25, 20));
  const [{ name }] = first.files;

  expect(await office.posted(second)).toEqual(['N1 E1 METRO 3.60 0.36']);
  expect(await office.messages(second, 'day-revised')).toEqual([
    `E1 of N1 for 3 Sep ${vendor.year} is revised: 60 kWh in place of 48 kWh from row 3 of ${name} in batch ${first.number}.`,
  ]);
  expect(await linesOf(second)).toMatchObject([
    { quantity: '60.00', revision: null },
    {
      row: 3,
      quantity: '-48',
      revision: `Taken back: ${name} in batch ${first.number}`,
      description: `Replaced by row 3 of ${name} in batch ${second.number}`,
    },
  ]);

  const [older, again] = [await post(day(3, 2, 10)), await post(day(3, 1.25, 25))];
  expect(await books.problems(older)).toContain('warning day-outdated');
  expect(await books.problems(again)).toContain('warning day-resent');

  // This is newer than the revision, but older than its resend.
  await post(day(3, 9, 22));
  expect(await owed()).toEqual({ METRO: '32.40 3.24' });
});

it.each([
  ['older', [0, 1], '3.60'],
  ['newer', [1, 0], '0.00'],
])('reprices an open batch when the %s is finalised first', async (_, [one, two], revenue) => {
  const { upload, day, owed } = await newMeter();
  const batches = [await upload(day(3, 1)), await upload(day(3, 1.25, 20))];

  await office.submit(batches[two]);
  await office.finalise(batches[one]);
  expect((await office.read(batches[two])).totals.revenue).toBe(revenue);

  await office.approve(batches[two]);
  expect(await owed()).toEqual({ METRO: '18.00 1.80' });
});

it('undoes a revision before what it revised, and replaces either', async () => {
  const { post, day, owed } = await newMeter();
  const [first, apart] = [await post(day(3, 1)), await post(day(4, 1))];
  const second = await post(day(3, 1.25, 20));

  expect(await refusalOfReversal(first)).toBe('revised');
  await books.undo(apart);
  await books.undo(second);
  expect(await owed()).toEqual({ METRO: '14.40 1.44' });

  const replacement = await books.replace(second);
  expect(replacement.totals.revenue).toBe('3.60');
  await books.undo(first);
  expect((await office.read(replacement)).totals.revenue).toBe('18.00');

  await office.finalise(replacement);
  await office.finalise(await books.replace(first));
  expect(await owed()).toEqual({ METRO: '18.00 1.80' });
});

it('blocks a reversal that a revision overtakes', async () => {
  const { post, day } = await newMeter();
  const reversal = await office.reverse(await post(day(3, 1)));
  const second = await post(day(3, 2, 20));

  expect(await books.problems(reversal)).toEqual(['error revised']);
  await books.undo(second);
  expect(await books.problems(reversal)).toEqual([]);
  await books.cancel(reversal);
});

it("revises between a batch's files, until one is removed", async () => {
  const { upload, add, day } = await newMeter(TARIFF);
  const batch = await upload(day(3, 3, 20), day(4, 1));
  const { files } = await add(
    batch,
    day(3, 5),
    day(4, 2, 20),
    day(4, 1, 1, 'B1,,M1,kWh'),
    day(5, 1),
  );

  const both = { PEAK: 48, OFF: 240, SOLAR: 48, SUPPLY: 3, KW: 6, 'KW-DAILY': 18 };
  expect(await usageOf(batch)).toEqual(both);

  await office.edit(batch, `files/${files[1].id}/remove`, { reason: 'Not ours' });
  expect(await usageOf(batch)).toEqual({ PEAK: 32, OFF: 160, SUPPLY: 2, KW: 6, 'KW-DAILY': 12 });
  await books.cancel(batch);
});

it('keeps one peak for the month, which a revision raises or lowers', async () => {
  const { post, day } = await newMeter(TARIFF);
  const first = await post(day(3, 4), day(4, 3));

  const rest = await post(day(20, 1));
  expect(await usageOf(rest)).toMatchObject({ KW: 0, 'KW-DAILY': 8, SUPPLY: 1 });
  expect(await refusalOfReversal(first)).toBe('revised');

  // The peak falls from 8 kW to the 6 of the 4th, for which no file gave a line.
  const lower = await post(day(3, 2, 20));
  expect(await usageOf(lower)).toEqual({ PEAK: -16, OFF: -80, SUPPLY: 0, KW: -2, 'KW-DAILY': -6 });
  expect(await linesOf(lower)).toContainEqual(
    expect.objectContaining({
      chargeType: 'KW',
      quantity: '6',
      row: 5,
      revision: `Month's peak, from ${first.files[0].name} in batch ${first.number}`,
    }),
  );
  expect((await books.problem(lower, 'peak-revised')).message).toContain('from 8 to 6 kW');

  expect(await usageOf(await post(day(20, 5, 20)))).toMatchObject({ KW: 4, 'KW-DAILY': 12 });
});

it('adds a revised channel to the others before it looks for the peak', async () => {
  const { post, day } = await newMeter({ demand: [{ chargeType: 'KW' }], channels: ['E1', 'E2'] });
  await post(day(3, 1), day(3, 2, 1, 'E2,,M1,kWh'));

  expect(await usageOf(await post(day(3, 4, 20)))).toEqual({ E1: 144, KW: 6 });
});

it('bills a channel in kW at its highest reading over all batches', async () => {
  const { post, day, owed } = await newMeter();
  const power = (date, each, updated = 1) => day(date, each, updated, 'D1,,M1,kW');

  await post(power(3, 9), power(4, 7));
  await post(power(5, 8));
  expect(await owed()).toEqual({ METRO: '90.00 9.00' });

  await post(power(3, 1, 20), power(5, 2, 20));
  expect(await owed()).toEqual({ METRO: '70.00 7.00' });
});

it('replaces a NEM13 estimate with a read that ends on another day', async () => {
  const { post, uploadFor, stamp, owed } = await newMeter();
  const read = (to: string, quantity: number, updated: number) =>
    `250,N1,,1,E1,,M1,E,1,${stamp(6, 28)},A,,,2,${to},A,,,${quantity},kWh,,${stamp(10, updated)},`;

  await post(read(stamp(9, 28), 400, 1));
  await post(read(stamp(9, 30), 350, 2));
  expect(await owed()).toEqual({ METRO: '105.00 10.50' });

  const october = await uploadFor(10, read(stamp(10, 2), 360, 3));
  expect(await books.problems(october)).toContain('warning day-billed-elsewhere');
  await books.cancel(october);
});

it("prices a closed month's revision on its bands, and takes back the line's fee", async () => {
  const bands = [
    { upTo: '50', unitPrice: '1' },
    { upTo: null, unitPrice: '0.1' },
  ];
  const { post, day, vendor } = await newMeter({}, { E1: { bands, perLine: '2' } });
  await post(day(3, 1));
  await books.close(vendor.month(9));

  const revision = await post(day(3, 1.25, 20));
  expect(revision.postedPeriod).toBe(vendor.month(10));
  expect(await books.posted(revision)).toEqual([`${vendor.month(9)} N1 METRO 3.00 0.30`]);
});

it('follows a meter that moves, before and after a re-bill', async () => {
  const { post, day, owed, vendor } = await newMeter({ demand: [{ chargeType: 'KW' }] });
  await post(day(3, 2), day(25, 1));
  await post(day(3, 0.5, 20));

  await vendor.move('N1', vendor.day(9, 21), 'TRAMS');
  const request = { period: vendor.month(9), services: [vendor.idOf('N1')], reason: 'Moved' };
  await office.approve(await office.supervisor.post('/rebills', request));
  expect(await owed()).toEqual({ METRO: '7.20 0.72', TRAMS: '24.40 2.44' });

  await post(day(3, 3, 25));
  expect(await owed()).toEqual({ METRO: '73.20 7.32', TRAMS: '14.40 1.44' });
});

it("takes back what was billed after a keyer's changes", async () => {
  const { upload, post, day, owed } = await newMeter({ demand: [{ chargeType: 'KW' }] });
  const change = async (batch, at: number, action: string, more = {}) =>
    office.edit(batch, `lines/${(await linesOf(batch))[at].id}/${action}`, {
      reason: 'Faulty',
      ...more,
    });

  const first = await upload(day(3, 1), day(4, 1));
  await change(first, 0, 'correct', { corrected: { quantity: '10' } });
  await change(first, 1, 'exclude');
  await change(first, 2, 'correct', { corrected: { quantity: '1' } });
  await office.finalise(first);

  await post(day(3, 1));
  expect(await owed()).toEqual({ METRO: '8.00 0.80' });

  const excluded = await upload(day(3, 5, 25));
  await change(excluded, 0, 'exclude');
  await office.finalise(excluded);
  expect(await owed()).toEqual({ METRO: '8.00 0.80' });

  const revision = await post(day(3, 2, 20), day(4, 1));
  expect(await usageOf(revision)).toEqual({ E1: 134, KW: 3 });
});

it('warns of a day that another period billed', async () => {
  const { post, uploadFor, day } = await newMeter();
  const first = await post(day(30, 1));
  const october = await uploadFor(10, day(30, 2, 20));

  expect(await books.problem(october, 'day-billed-elsewhere')).toMatchObject({
    severity: 'warning',
    service: 'N1',
    otherBatch: { id: first.id },
  });
  await books.cancel(october);
});

describe('a file that release 0.1.0 posted', () => {
  const setDays = (batch, days: string | null) =>
    office.sql('UPDATE line_set SET meter_days = $2 WHERE batch_id = $1', [batch.id, days]);

  it('is revised by the update times in the file itself', async () => {
    const { post, day, owed } = await newMeter();
    await setDays(await post(day(3, 1, 10)), null);

    await post(day(3, 9, 5));
    await post(day(3, 1.25, 20));
    expect(await owed()).toEqual({ METRO: '18.00 1.80' });
  });

  it("is a note in verify if its day was billed twice, where today's is a fault", async () => {
    const { post, day, vendor } = await newMeter();
    const batches = [await post(day(3, 1)), await post(day(3, 1.25, 20))];
    const hideTakeBacks = (format: string) =>
      office.sql(
        `UPDATE line_set SET format_definition = $2 WHERE batch_id = $1 AND kind = 'taken-back'`,
        [batches[1].id, { kind: format }],
      );
    const fault = `In ${vendor.month(9)}, E1 from row 3`;

    await hideTakeBacks('ubl');
    expect(await books.verify()).toEqual({ code: 1, output: expect.stringContaining(fault) });

    for (const batch of batches) await setDays(batch, null);
    expect(await books.verify()).toEqual({ code: 0, output: expect.stringContaining(fault) });
    await hideTakeBacks('nem');
  });
});

itLeavesASoundLedger(office);
