import { decimalOf, sum } from './decimal';

/** Two whole numbers of nine digits still add up within 32 bits. */
const DIGITS = 9;
const BILLION = 10 ** DIGITS;

const POWERS = Int32Array.from({ length: DIGITS + 1 }, (_, power) => 10 ** power);
const [ZERO, POINT, MINUS] = [0x30, 0x2e, 0x2d];

/** A total is these four integers. Only its billions go below zero. */
const [BILLIONTHS, ONES, BILLIONS, PLACES] = [0, 1, 2, 3];
const WIDTH = 4;

/**
 * Any number of exact running totals, by index. Each keeps as many places as its longest figure.
 * Adding is done as on paper, nine digits to a column. It allocates nothing, which makes it several
 * times quicker than parsing a BigInt for each of a file's millions of figures.
 */
export class DecimalSums {
  private totals = new Int32Array(0);
  private readonly ofLongFigures = new Map<number, string>();

  add(index: number, decimal: string): void {
    if (decimal === '0') return;

    const sign = decimal.charCodeAt(0) === MINUS ? -1 : 1;
    const start = sign < 0 ? 1 : 0;
    let point = decimal.length;
    let ones = 0;
    let fraction = 0;

    for (let at = start; at < decimal.length; at++) {
      const code = decimal.charCodeAt(at);
      if (code === POINT) point = at;
      else if (at < point) ones = (ones * 10 + code - ZERO) | 0;
      else fraction = (fraction * 10 + code - ZERO) | 0;
    }

    const places = Math.max(decimal.length - point - 1, 0);
    if (point - start > DIGITS || places > DIGITS) {
      this.ofLongFigures.set(index, sum([this.ofLongFigures.get(index) ?? '0', decimal]));
      return;
    }

    const at = index * WIDTH;
    if (at >= this.totals.length) this.makeRoomFor(at);

    const { totals } = this;
    const carry = this.addTo(at + BILLIONTHS, sign * fraction * (POWERS[DIGITS - places] ?? 0));
    totals[at + BILLIONS] =
      (totals[at + BILLIONS] ?? 0) + this.addTo(at + ONES, sign * ones + carry);
    totals[at + PLACES] = Math.max(totals[at + PLACES] ?? 0, places);
  }

  get(index: number): string {
    const part = (column: number) => this.totals[index * WIDTH + column] ?? 0;
    const places = part(PLACES);

    const whole = BigInt(part(BILLIONS)) * BigInt(BILLION) + BigInt(part(ONES));
    const fraction = BigInt(part(BILLIONTHS)) / 10n ** BigInt(DIGITS - places);
    const total = decimalOf(whole * 10n ** BigInt(places) + fraction, places);

    const long = this.ofLongFigures.get(index);
    return long === undefined ? total : sum([total, long]);
  }

  /** Keeps the column from zero up to a billion, and gives what it carries or borrows. */
  private addTo(at: number, amount: number): number {
    const total = (this.totals[at] ?? 0) + amount;
    const carry = total < 0 ? -1 : total >= BILLION ? 1 : 0;

    this.totals[at] = total - carry * BILLION;
    return carry;
  }

  private makeRoomFor(at: number): void {
    const larger = new Int32Array((at + WIDTH) * 2);
    larger.set(this.totals);
    this.totals = larger;
  }
}
