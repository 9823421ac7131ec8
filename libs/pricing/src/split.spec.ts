import fc from 'fast-check';
import { decimal, money, sum } from './decimal';
import { split } from './split';

const parts = (amount, weights) =>
  split(decimal(amount), weights, decimal).map(([, part]) => money(part));

describe('split', () => {
  it.each([
    ['13.77', ['50', '50'], ['6.89', '6.88']],
    ['-13.77', ['50', '50'], ['-6.89', '-6.88']],
    ['412.37', ['33.34', '33.33', '33.33'], ['137.49', '137.44', '137.44']],
    ['0.10', ['1', '2', '4'], ['0.01', '0.03', '0.06']],
    ['10.00', ['0', '0', '0'], ['3.34', '3.33', '3.33']],
    ['10.00', ['4', '0'], ['10.00', '0.00']],
    ['-0.01', ['50', '50'], ['-0.01', '0.00']],
  ])('splits %s by %j into %j', (amount, weights, expected) => {
    expect(parts(amount, weights)).toEqual(expected);
  });

  it('always adds up', () => {
    const cents = fc.bigInt(-(10n ** 15n), 10n ** 15n).map((value) => `${value}e-2`);
    const weights = fc.array(
      fc.integer({ min: -999, max: 99_999 }).map((value) => `${value}e-3`),
      { minLength: 1 },
    );

    fc.assert(
      fc.property(cents, weights, (amount, by) => {
        expect(money(sum(parts(amount, by)))).toBe(money(amount));
      }),
      { seed: 1 },
    );
  });
});
