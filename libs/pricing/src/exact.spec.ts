import Big from 'big.js';
import fc from 'fast-check';
import { Decimal } from './exact';

const Oracle = Big();
Oracle.DP = 60;

const anyText = fc
  .tuple(
    fc.oneof(fc.bigInt(-20n, 20n), fc.bigInt(-(10n ** 30n), 10n ** 30n)),
    fc.integer({ min: -14, max: 2 }),
    fc.nat(3),
  )
  .map(([units, exponent, zeros]) =>
    new Oracle(`${units}e${exponent}`).toFixed(Math.max(0, -exponent) + zeros),
  );

/** big.js keeps the sign of a zero. */
const shown = (value, places?) => value.toFixed(places).replace(/^-(?=[0.]+$)/, '');

describe('an exact decimal', () => {
  it.each(['plus', 'minus', 'times', 'div'])('gives what big.js does for %s', (operation) => {
    fc.assert(
      fc.property(anyText, anyText, (a, b) => {
        fc.pre(operation !== 'div' || !new Oracle(b).eq(0));
        expect(Decimal.of(a)[operation](b).toFixed()).toBe(shown(new Oracle(a)[operation](b)));
      }),
      { numRuns: 2000 },
    );
  });

  it('compares and rounds as big.js does', () => {
    fc.assert(
      fc.property(anyText, anyText, fc.nat(12), (a, b, places) => {
        const [own, oracle] = [Decimal.of(a), new Oracle(a)];

        expect([own.cmp(b), own.toFixed(places), own.abs().ceil().toFixed()]).toEqual([
          oracle.cmp(b),
          shown(oracle, places),
          shown(oracle.abs().round(0, Big.roundUp)),
        ]);
      }),
      { numRuns: 2000 },
    );
  });

  it.each([
    ['1e8', '100000000'],
    ['-125e-2', '-1.25'],
    ['.50', '0.5'],
    ['7.', '7'],
    ['-0.00', '0'],
  ])('reads %s as %s', (text, read) => {
    expect(Decimal.of(text).toFixed()).toBe(read);
  });

  it.each(['', '-', '.', ' 1', '1,000', '0x10', '1e', '1.2.3', 0.1])('refuses %p', (value) => {
    expect(() => Decimal.of(value)).toThrow(RangeError);
  });
});
