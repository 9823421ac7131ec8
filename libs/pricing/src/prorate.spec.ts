import { money, sum } from './decimal';
import { prorate } from './prorate';

function billed(period, prices, more = {}) {
  const dated = Object.entries(prices).map(([from, amount]) => ({ from, amount }));
  return money(
    sum(
      prorate({ recurring: true, ends: null, prices: dated, ...more }, period).map(
        ({ amount }) => amount,
      ),
    ),
  );
}

describe('a stored charge', () => {
  it('is billed from the day it starts', () => {
    const prices = { '2026-11-08': '3950.00' };
    expect(['2026-10', '2026-11', '2026-12'].map((period) => billed(period, prices))).toEqual([
      '0.00',
      '3028.33',
      '3950.00',
    ]);
  });

  it('is billed at each price for its own days', () => {
    expect(billed('2026-11', { '2026-01-01': '1200.00', '2026-11-16': '1350.00' })).toBe('1275.00');
  });

  it("is billed for its last day, in the month's real length", () => {
    const prices = { '2026-01-01': '290.00', '2028-02-20': '999.00' };
    expect(billed('2028-02', prices, { ends: '2028-02-01' })).toBe('10.00');
    expect(billed('2028-03', prices, { ends: '2028-02-01' })).toBe('0.00');
  });

  it('that is a one-off is billed whole, once', () => {
    const periods = ['2026-11', '2026-12'];
    expect(
      periods.map((period) => billed(period, { '2026-11-30': '450.00' }, { recurring: false })),
    ).toEqual(['450.00', '0.00']);
  });
});
