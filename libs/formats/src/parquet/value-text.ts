import type { ParquetParsers, SchemaElement } from 'hyparquet';
import { decimalOf, shift, withoutTrailingZeros } from '../values/decimal';

/** A double holds 15 digits for certain. Any more are the noise of binary arithmetic. */
const DOUBLE_DIGITS = 15;
const FLOAT_DIGITS = [6, 7, 8, 9];
const MOST_PLACES = 76;
const MILLISECONDS_A_DAY = 86_400_000;

export interface ValueWriter {
  isNumeric: boolean;
  text(value: unknown): string;
}

/** In UTC, as cost reports are, whatever the host's time zone. */
function instantText(milliseconds: number): string {
  const instant = new Date(milliseconds);
  return Number.isNaN(instant.getTime()) ? '#NUM!' : instant.toISOString().replace('.000Z', 'Z');
}

export const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => instantText(Number(count)),
  timestampFromMicroseconds: (count) => instantText(Number(count / 1000n)),
  timestampFromNanoseconds: (count) => instantText(Number(count / 1_000_000n)),
  dateFromDays: (days) => instantText(days * MILLISECONDS_A_DAY).replace(/T.*/, ''),
};

function floatText(value: number, isSingle: boolean): string {
  if (!Number.isFinite(value)) return '#NUM!';
  if (Number.isSafeInteger(value)) return String(value);

  const fewest = (digits: number) => Math.fround(Number(value.toPrecision(digits))) === value;
  const digits = (isSingle ? FLOAT_DIGITS.find(fewest) : undefined) ?? DOUBLE_DIGITS;
  const [mantissa = '0', exponent] = value.toExponential(digits - 1).split('e');
  return withoutTrailingZeros(shift(mantissa, Number(exponent)));
}

/** A decimal is stored as a whole number, or as one's bytes in two's complement. */
function unitsOf(value: unknown): bigint {
  if (typeof value === 'bigint' || typeof value === 'number') return BigInt(value);
  if (!(value instanceof Uint8Array)) throw new Error('a decimal is not stored as a number');

  return BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString('hex')}`));
}

function plainText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value instanceof Uint8Array) return Buffer.from(value).toString();

  // Maps, lists and records are JSON, as the same reports write them in CSV.
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : part instanceof Uint8Array ? plainText(part) : part,
  );
}

/** A decimal column's number of places. Null for any other. */
export function scaleOf({ logical_type, converted_type, scale }: SchemaElement): number | null {
  if (logical_type?.type === 'DECIMAL') return logical_type.scale;
  return converted_type === 'DECIMAL' ? (scale ?? 0) : null;
}

/** Writes the values of a column that is not nested. Its decimals must come unscaled. */
export function writerFor(column: SchemaElement): ValueWriter {
  const scale = scaleOf(column);
  if (scale !== null) {
    if (!(scale >= 0 && scale <= MOST_PLACES)) throw new Error(`a decimal has ${scale} places`);
    return { isNumeric: true, text: (value) => decimalOf(unitsOf(value), scale) };
  }

  const meaning = column.logical_type?.type ?? column.converted_type ?? '';
  return {
    isNumeric:
      /^(?:INT32|INT64|FLOAT|DOUBLE)$/.test(column.type ?? '') && !/DATE|TIME/.test(meaning),
    text(value) {
      if (typeof value === 'number') return floatText(value, column.type === 'FLOAT');
      return typeof value === 'bigint' ? String(value) : plainText(value);
    },
  };
}

export const NESTED_WRITER: ValueWriter = { isNumeric: false, text: plainText };
