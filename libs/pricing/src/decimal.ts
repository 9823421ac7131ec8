import Big from 'big.js';

export type Decimal = Big;

/** Sixty places hold any quotient that ends, down to one byte in a pebibyte. */
const Exact = Big();
Exact.DP = 60;

/** A quotient that never ends is cut far below this place, and settled here before rounding. */
const SETTLED_PLACES = 40;

// A large batch makes millions of these calls, so each does nothing where there is nothing to do.

export const decimal = (value: string | Decimal): Decimal =>
  typeof value === 'string' ? new Exact(value) : value;

export const ZERO = decimal('0');

export const sum = (values: readonly (string | Decimal)[]): Decimal =>
  values.reduce<Decimal>(
    (total, value) => (total === ZERO ? decimal(value) : total.plus(value)),
    ZERO,
  );

export const percentOf = (value: Decimal, percent: string): Decimal =>
  percent === '100' ? value : value.times(percent).times('0.01');

export const placesIn = ({ c: digits, e: exponent }: Decimal): number =>
  Math.max(0, digits.length - exponent - 1);

/** Rounds half away from zero. */
export function roundTo(value: Decimal, places: number): Decimal {
  if (placesIn(value) <= places) return value;

  const settled =
    placesIn(value) > SETTLED_PLACES ? value.round(SETTLED_PLACES, Big.roundHalfUp) : value;
  return settled.round(places, Big.roundHalfUp);
}

export const toCents = (value: Decimal): Decimal => roundTo(value, 2);

/** Rounded to cents, with both places shown. */
export const money = (value: string | Decimal): string => toCents(decimal(value)).toFixed(2);

/** For showing a quantity or a step of a working. Nothing is calculated from the result. */
export const figure = (value: Decimal): string => roundTo(value, 9).toFixed();

export const negated = (text: string): string => ZERO.minus(text).toFixed();
