import { Decimal } from './exact';

export type { Decimal };

/** A quotient that never ends is cut far below this place, and settled here before rounding. */
const SETTLED_PLACES = 40;

export const decimal = (value: string | Decimal): Decimal => Decimal.of(value);

export const ZERO = decimal('0');

const HUNDREDTH = decimal('0.01');

export function sum(values: readonly (string | Decimal)[]): Decimal {
  let total = ZERO;
  for (const value of values) total = total === ZERO ? decimal(value) : total.plus(value);
  return total;
}

export const percentOf = (value: Decimal, percent: string): Decimal =>
  percent === '100' ? value : value.times(percent).times(HUNDREDTH);

export const placesIn = (value: Decimal): number => value.toFixed().split('.')[1]?.length ?? 0;

/** Rounds half away from zero. */
export const roundTo = (value: Decimal, places: number): Decimal =>
  value.round(SETTLED_PLACES).round(places);

export const toCents = (value: Decimal): Decimal => roundTo(value, 2);

/** Rounded to cents, with both places shown. */
export const money = (value: string | Decimal): string => toCents(decimal(value)).toFixed(2);

/** For showing a quantity or a step of a working. Nothing is calculated from the result. */
export const figure = (value: Decimal): string => roundTo(value, 9).toFixed();

export const negated = (text: string): string => ZERO.minus(text).toFixed();
