import { decimalOf, sum } from './decimal';

/** Up to nine digits each side of the point, nine billion figures cannot overflow 64 bits. */
const MOST_DIGITS = 9;

const DIGITS = BigInt64Array.from({ length: 10 }, (_, digit) => BigInt(digit));
const POWERS = BigInt64Array.from({ length: MOST_DIGITS + 1 }, (_, power) => 10n ** BigInt(power));
const ZERO_CODE = '0'.charCodeAt(0);

/** The whole part and the billionths of the figure being added. */
const parts = new BigInt64Array(2);

function readDigits(decimal: string, from: number, to: number, part: number): void {
  parts[part] = 0n;
  for (let at = from; at < to; at++) {
    parts[part] = (parts[part] ?? 0n) * 10n + (DIGITS[decimal.charCodeAt(at) - ZERO_CODE] ?? 0n);
  }
}

/**
 * Any number of exact running totals, by index. Each keeps as many places as its longest figure.
 * Arithmetic that stays inside a BigInt64Array allocates nothing, which makes it several times
 * quicker than parsing a BigInt for each of a file's millions of figures.
 */
export class DecimalSums {
  /** For each total, its whole parts and then its billionths. */
  private units = new BigInt64Array(0);
  private readonly places: number[] = [];
  private readonly ofLongFigures = new Map<number, string>();

  add(index: number, decimal: string): void {
    if (decimal === '0') return;
    if (index >= this.places.length) this.makeRoomFor(index);

    const start = decimal.startsWith('-') ? 1 : 0;
    const point = decimal.indexOf('.');
    const wholeEnd = point < 0 ? decimal.length : point;
    const places = point < 0 ? 0 : decimal.length - point - 1;

    if (wholeEnd - start > MOST_DIGITS || places > MOST_DIGITS) {
      this.ofLongFigures.set(index, sum([this.ofLongFigures.get(index) ?? '0', decimal]));
      return;
    }

    readDigits(decimal, start, wholeEnd, 0);
    readDigits(decimal, wholeEnd + 1, decimal.length, 1);
    parts[1] = (parts[1] ?? 0n) * (POWERS[MOST_DIGITS - places] ?? 0n);

    const { units } = this;
    for (let part = 0; part < 2; part++) {
      const at = index * 2 + part;
      if (start === 0) units[at] = (units[at] ?? 0n) + (parts[part] ?? 0n);
      else units[at] = (units[at] ?? 0n) - (parts[part] ?? 0n);
    }
    if (places > (this.places[index] ?? 0)) this.places[index] = places;
  }

  get(index: number): string {
    const [whole = 0n, billionths = 0n] = this.units.subarray(index * 2, index * 2 + 2);
    const places = this.places[index] ?? 0;
    const units = whole * 10n ** BigInt(places) + billionths / 10n ** BigInt(MOST_DIGITS - places);

    const long = this.ofLongFigures.get(index);
    return long === undefined ? decimalOf(units, places) : sum([decimalOf(units, places), long]);
  }

  private makeRoomFor(index: number): void {
    while (this.places.length <= index) this.places.push(0);
    if (index * 2 < this.units.length) return;

    const larger = new BigInt64Array((index + 1) * 4);
    larger.set(this.units);
    this.units = larger;
  }
}
