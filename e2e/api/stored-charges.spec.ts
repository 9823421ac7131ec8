import { fileOf } from './support/client';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';

const office = useOffice();

const pricesOf = (prices) => Object.entries(prices).map(([from, amount]) => ({ from, amount }));

/** One service and one stored charge, of the same code, for each entry. */
async function register(charges) {
  const type = await newAutomaticType(office, Object.keys(charges), { input: 'automatic-stored' });
  for (const [code, prices] of Object.entries(charges)) {
    await office.keyer.post('/stored-charges', {
      code,
      name: 'Rental',
      batchType: type.code,
      service: code,
      prices: pricesOf(prices),
    });
  }
  return type;
}

const linesOf = async ({ id }) =>
  (await office.keyer.list(`/batches/${id}/lines`)).map(
    ({ description, amount }) => `${description}: ${amount}`,
  );
const reconciled = ({ id }) => office.keyer.get(`/batches/${id}/reconciliation`);

describe('stored charges', () => {
  it('are prorated by calendar days, to the ledger', async () => {
    const type = await register({
      FIBRE: { '2026-11-08': '3950.00' },
      RACK: { '2026-01-01': '1200.00', '2026-11-16': '1350.00' },
    });
    const batch = await type.run();

    expect(batch.task.kind).toBe('keying');
    expect((await linesOf(batch))[0]).toBe(
      'Rental, 8 Nov 2026 to 30 Nov 2026 (23 days at 3,950.00 a month): 3028.333333',
    );
    expect(await office.posted(await office.finalise(batch))).toEqual([
      'FIBRE GENERAL METRO 3028.33 302.83',
      'RACK GENERAL METRO 1275.00 127.50',
    ]);
  });

  it('are reconciled with the month before, and the batch follows the register', async () => {
    const since = { '2026-01-01': '300.00' };
    const type = await register({
      SAME: since,
      ENDS: since,
      RISES: since,
      STARTS: { '2026-11-01': '50.00' },
    });
    await office.finalise(await type.run('2026-10'));
    const batch = await type.run();

    await office.keyer.change('/stored-charges/ENDS', { ends: '2026-11-10' });
    await office.keyer.change('/stored-charges/RISES', {
      prices: pricesOf({ ...since, '2026-11-01': '330.00' }),
    });

    expect(await office.read(batch)).toMatchObject({
      revision: batch.revision + 2,
      totals: { revenue: '780.00' },
    });
    expect(await reconciled(batch)).toMatchObject({
      unchanged: 1,
      items: [
        { change: 'changed', code: 'RISES', before: '300.00', after: '330.00' },
        { change: 'ended', code: 'ENDS', before: '300.00', after: '100.00' },
        { change: 'new', code: 'STARTS', before: null, after: '50.00' },
      ],
    });
  });

  it('catch up once on a change dated in a posted month, though two months are open', async () => {
    const type = await register({ LATE: { '2026-01-01': '1200.00' } });
    await office.finalise(await type.run('2026-11'));
    await office.keyer.change('/stored-charges/LATE', {
      prices: pricesOf({ '2026-01-01': '1200.00', '2026-11-16': '1350.00' }),
    });

    const [december, january] = [
      await type.run('2026-12'),
      await office.submit(await type.run('2027-01')),
    ];
    expect(await linesOf(december)).toEqual([
      'Rental: 1350.00',
      'Catch-up for November 2026: Rental: 75.00',
    ]);

    await office.finalise(december);
    expect((await office.approve(january)).totals.revenue).toBe('1350.00');
    await expect(office.keyer.call('DELETE', '/stored-charges/LATE')).rejects.toThrow(
      'has been billed',
    );
  });

  it('catch up to the cent where two of them were rounded together', async () => {
    const type = await register({ PAIR: { '2026-11-21': '100.00' } });
    const prices = pricesOf({ '2026-11-21': '100.00' });
    await office.keyer.post('/stored-charges', {
      code: 'PAIR-2',
      name: 'Rental',
      batchType: type.code,
      service: 'PAIR',
      prices,
    });
    expect((await office.finalise(await type.run())).totals.revenue).toBe('66.67');

    for (const code of ['PAIR', 'PAIR-2'])
      await office.keyer.change(`/stored-charges/${code}`, {
        prices: pricesOf({ '2026-11-01': '100.00' }),
      });
    expect((await type.run('2026-12')).totals.revenue).toBe('333.33');
  });

  it('come to what is due when a month that was caught up on is reversed and run again', async () => {
    const type = await register({ REDO: { '2026-01-01': '100.00' } });
    const november = await office.finalise(await type.run());
    await office.keyer.change('/stored-charges/REDO', {
      prices: pricesOf({ '2026-01-01': '130.00' }),
    });
    expect((await office.finalise(await type.run('2026-12'))).totals.revenue).toBe('160.00');

    await office.approve(await office.reverse(november));
    expect(await linesOf(await type.run())).toEqual([
      'Rental: 130.00',
      'Catch-up for November 2026: Rental: -30.00',
    ]);
  });

  it('bar whoever changed one from approving the first batch to bill the change, and no other', async () => {
    const both = await office.hire('both', ['keyer', 'reviewer']);
    const type = await register({ BARRED: { '2026-01-01': '10.00' } });
    await both.change('/stored-charges/BARRED', {
      prices: pricesOf({ '2026-01-01': '10.00', '2026-11-01': '11.00', '2027-01-01': '12.00' }),
      ends: '9999-12-31',
    });

    const outcomes = [];
    for (const period of ['2026-10', '2026-11', '2026-12', '2027-01']) {
      const batch = await office.submit(await type.run(period));
      outcomes.push((await both.get(`/batches/${batch.id}`)).cannotDecide !== null);
      await office.approve(batch);
    }
    expect(outcomes).toEqual([false, true, false, true]);
  });

  it('are imported from a spreadsheet, a row for each price', async () => {
    const type = await newAutomaticType(office, ['SHEET'], { input: 'automatic-stored' });
    const sheet = [
      'Code,Description,Batch type,Service,Recurring,From,Price',
      `S-1,Rack,${type.code},SHEET,Yes,1/1/2026,"$1,200.00"`,
      `S-1,,,,,16/11/2026,1350`,
      `S-2,Install,${type.code},SHEET,No,3 Nov 2026,450`,
    ].join('\n');
    const send = (apply = '') =>
      office.keyer.call('POST', `/stored-charges/import?apply=${apply}`, fileOf(sheet));

    expect(await send((await send()).fingerprint)).toMatchObject({
      applied: true,
      counts: { added: 2 },
    });
    expect((await type.run()).totals.revenue).toBe('1725.00');
  });
});
