import { isZero } from './decimal';

/** Two whole numbers of nine digits still add up within 32 bits. */
export const DIGITS = 9;

const [ZERO, POINT, MINUS] = [0x30, 0x2e, 0x2d];

/** A decimal held as small whole numbers, so that a file's millions of figures need no strings. */
export class DecimalParts {
  isNegative = false;
  ones = 0;
  /** The digits after the point, of which there are `places`. */
  fraction = 0;
  places = 0;
  /** The whole of a decimal that has too many digits for the parts, which then mean nothing. */
  long: string | null = null;

  get isZero(): boolean {
    return this.long === null ? this.ones === 0 && this.fraction === 0 : isZero(this.long);
  }

  set(decimal: string): this {
    this.isNegative = decimal.charCodeAt(0) === MINUS;
    const start = this.isNegative ? 1 : 0;
    let point = decimal.length;
    let ones = 0;
    let fraction = 0;

    for (let at = start; at < decimal.length; at++) {
      const code = decimal.charCodeAt(at);
      if (code === POINT) point = at;
      else if (at < point) ones = (ones * 10 + code - ZERO) | 0;
      else fraction = (fraction * 10 + code - ZERO) | 0;
    }

    this.ones = ones;
    this.fraction = fraction;
    this.places = Math.max(decimal.length - point - 1, 0);
    this.long = point - start > DIGITS || this.places > DIGITS ? decimal : null;
    return this;
  }

  toString(): string {
    const { isNegative, ones, fraction, places, long } = this;
    const afterPoint = places > 0 ? `.${String(fraction).padStart(places, '0')}` : '';
    return long ?? `${isNegative ? '-' : ''}${ones}${afterPoint}`;
  }
}
