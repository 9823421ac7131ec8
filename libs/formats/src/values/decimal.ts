/** Exact arithmetic on plain decimal strings, as whole numbers of their smallest place. */

const POWERS: bigint[] = [];
const tenTo = (power: number) => (POWERS[power] ??= 10n ** BigInt(power));

function placesOf(decimal: string): number {
  const point = decimal.indexOf('.');
  return point < 0 ? 0 : decimal.length - point - 1;
}

const unitsOf = (decimal: string) => BigInt(decimal.replace('.', ''));

export function decimalOf(units: bigint, places: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(places + 1, '0');
  const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return units < 0n ? `-${text}` : text;
}

/** Keeps as many places as the longest figure has. */
export function sum(decimals: string[]): string {
  const places = decimals.reduce((most, decimal) => Math.max(most, placesOf(decimal)), 0);
  const scaled = decimals.map((decimal) => unitsOf(decimal) * tenTo(places - placesOf(decimal)));
  return decimalOf(
    scaled.reduce((total, units) => total + units, 0n),
    places,
  );
}

export const isZero = (decimal: string) => !/[1-9]/.test(decimal);

export function negate(decimal: string): string {
  if (decimal.startsWith('-')) return decimal.slice(1);
  return isZero(decimal) ? decimal : `-${decimal}`;
}

/** The figure with a minus sign, whether or not it had one. */
export const asCredit = (decimal: string) => (decimal.startsWith('-') ? decimal : negate(decimal));

export const subtract = (from: string, decimal: string) => sum([from, negate(decimal)]);

export const multiply = (a: string, b: string) =>
  decimalOf(unitsOf(a) * unitsOf(b), placesOf(a) + placesOf(b));

/** Rounds half away from zero. */
export function divide(dividend: string, divisor: string, places: number): string {
  const top = unitsOf(dividend) * tenTo(placesOf(divisor) + places);
  const bottom = unitsOf(divisor) * tenTo(placesOf(dividend));
  const doubled = (2n * top) / bottom;
  return decimalOf((doubled + (doubled < 0n ? -1n : 1n)) / 2n, places);
}

export const isAbove = (a: string, b: string) => subtract(b, a).startsWith('-');

/** The least that is `first` and some whole steps, and is not below the decimal. */
export function nextStep(decimal: string, first: string, step: string): string {
  const places = Math.max(placesOf(decimal), placesOf(first), placesOf(step));
  const scaled = (figure: string) => unitsOf(figure) * tenTo(places - placesOf(figure));

  const [start, size] = [scaled(first), scaled(step)];
  const beyond = scaled(decimal) - start;
  const steps = beyond > 0n ? (beyond + size - 1n) / size : 0n;
  return withoutTrailingZeros(decimalOf(start + steps * size, places));
}

/** Multiplies by a power of ten. */
export function shift(decimal: string, power: number): string {
  const places = placesOf(decimal) - power;
  const units = unitsOf(decimal);
  return places >= 0 ? decimalOf(units, places) : decimalOf(units * tenTo(-places), 0);
}

export const withoutTrailingZeros = (decimal: string) =>
  decimal.includes('.') ? decimal.replace(/\.?0*$/, '') : decimal;

/** Whether a stated total is an exact sum, or that sum rounded to cents or finer. */
export function agrees(stated: string, exact: string): boolean {
  const places = Math.max(2, placesOf(withoutTrailingZeros(stated)));
  return isZero(subtract(stated, divide(exact, '1', places)));
}
