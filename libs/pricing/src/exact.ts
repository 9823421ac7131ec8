/** A count may be given as a number. Nothing else may, since a float is not exact. */
type Operand = Decimal | string | number;

/** Sixty places hold any quotient that ends, down to one byte in a pebibyte. */
const QUOTIENT_PLACES = 60;

const SAFE_DIGITS = 15;
const ZERO_CODE = 48;
const ANY_FORM = /^(-?)(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d{1,4}))?$/i;

const powers = [1n];
const tenTo = (power: number): bigint => (powers[power] ??= 10n ** BigInt(power));

/** Half goes away from zero. */
function divideRounding(dividend: bigint, divisor: bigint): bigint {
  const nudge = dividend < 0n === divisor < 0n ? divisor : -divisor;
  return (2n * dividend + nudge) / (2n * divisor);
}

/**
 * An exact decimal: a whole number of units of one place. Pricing makes millions of these, and the
 * libraries, which work on arrays of digits, took most of its time. A test holds it to big.js.
 */
export class Decimal {
  private constructor(
    private readonly units: bigint,
    private readonly scale: number,
  ) {}

  static of(value: Operand): Decimal {
    if (typeof value === 'object') return value;
    if (typeof value === 'number') return new Decimal(BigInt(value), 0);
    return Decimal.ofShort(value) ?? Decimal.ofAnyForm(value);
  }

  /** Reads plain digits that fit in a float exactly, which is several times quicker. */
  private static ofShort(text: string): Decimal | null {
    const start = text.startsWith('-') ? 1 : 0;
    if (text.length === start || text.length > SAFE_DIGITS) return null;

    let units = 0;
    let scale = 0;
    for (let at = start; at < text.length; at++) {
      const digit = text.charCodeAt(at) - ZERO_CODE;

      if (digit >= 0 && digit <= 9) units = units * 10 + digit;
      else if (text[at] === '.' && scale === 0 && at < text.length - 1)
        scale = text.length - at - 1;
      else return null;
    }
    return new Decimal(BigInt(start ? -units : units), scale);
  }

  private static ofAnyForm(text: string): Decimal {
    const [isNumber, sign = '', whole = '', fraction = '', exponent = '0'] =
      ANY_FORM.exec(text) ?? [];
    if (!isNumber) throw new RangeError('This is not a decimal number.');

    const [units, scale] = [BigInt(sign + whole + fraction), fraction.length - Number(exponent)];
    return scale < 0 ? new Decimal(units * tenTo(-scale), 0) : new Decimal(units, scale);
  }

  plus(operand: Operand): Decimal {
    const other = Decimal.of(operand);
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(operand: Operand): Decimal {
    const other = Decimal.of(operand);
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) - other.unitsAt(scale), scale);
  }

  times(operand: Operand): Decimal {
    const other = Decimal.of(operand);
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  div(operand: Operand): Decimal {
    const other = Decimal.of(operand);
    const dividend = this.units * tenTo(other.scale + QUOTIENT_PLACES);
    return new Decimal(divideRounding(dividend, other.units * tenTo(this.scale)), QUOTIENT_PLACES);
  }

  neg(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.neg() : this;
  }

  cmp(operand: Operand): number {
    const other = Decimal.of(operand);
    const scale = Math.max(this.scale, other.scale);
    const own = this.unitsAt(scale);
    const theirs = other.unitsAt(scale);
    return own < theirs ? -1 : own > theirs ? 1 : 0;
  }

  eq(operand: Operand): boolean {
    return this.cmp(operand) === 0;
  }

  gt(operand: Operand): boolean {
    return this.cmp(operand) > 0;
  }

  gte(operand: Operand): boolean {
    return this.cmp(operand) >= 0;
  }

  lt(operand: Operand): boolean {
    return this.cmp(operand) < 0;
  }

  lte(operand: Operand): boolean {
    return this.cmp(operand) <= 0;
  }

  /** Half goes away from zero. */
  round(places: number): Decimal {
    if (this.scale <= places) return this;
    return new Decimal(divideRounding(this.units, tenTo(this.scale - places)), places);
  }

  /** The least whole number that is no smaller. */
  ceil(): Decimal {
    const whole = new Decimal(this.units / tenTo(this.scale), 0);
    return whole.lt(this) ? whole.plus(1) : whole;
  }

  /** Rounded to some places, or else with as many as it needs. */
  toFixed(places?: number): string {
    const scale = places ?? this.scale;
    const units = this.round(scale).unitsAt(scale);
    if (scale === 0) return units.toString();

    const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, '0');
    const point = digits.length - scale;
    let end = digits.length;
    if (places === undefined) while (end > point && digits[end - 1] === '0') end--;

    const whole = (units < 0n ? '-' : '') + digits.slice(0, point);
    return end > point ? `${whole}.${digits.slice(point, end)}` : whole;
  }

  toNumber(): number {
    return Number(this.toFixed());
  }

  toString(): string {
    return this.toFixed();
  }

  toJSON(): string {
    return this.toFixed();
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * tenTo(scale - this.scale);
  }
}
