import { withoutTrailingZeros } from '../values/decimal';
import { parseAmount } from '../values/parse-amount';
import type { RawCell } from './raw-rows';

/** Excel keeps 15 digits. Any more are the noise of binary arithmetic. */
const SIGNIFICANT_DIGITS = 15;
const SECONDS_A_DAY = 86_400;
const LAST_SERIAL_DAY = 2_958_465;

const twoDigits = (count: number) => String(count).padStart(2, '0');

function durationText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * SECONDS_A_DAY * 1000);
  const seconds = Math.floor(milliseconds / 1000);
  const fraction = milliseconds % 1000 ? `.${String(milliseconds % 1000).padStart(3, '0')}` : '';
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];

  return `${days < 0 ? '-' : ''}${hours}:${twoDigits(minutes)}:${twoDigits(seconds % 60)}${fraction}`;
}

/**
 * A spreadsheet takes a typed 2:05 for hours, and 25:10 for 25:10:00, though either may be minutes
 * and seconds. Giving them back in two parts leaves the choice to the format.
 */
function asTyped(duration: string, codes: string): string {
  const hadTwoParts = /s/i.test(codes)
    ? codes.startsWith('[') && parseInt(duration) >= 24
    : /h/i.test(codes);
  return hadTwoParts ? duration.replace(/:00$/, '') : duration;
}

function dateText(serial: number, date1904: boolean): string {
  const day = Math.floor(Math.round(serial * SECONDS_A_DAY) / SECONDS_A_DAY);

  // The 1900 system counts a 29 February 1900 that never was.
  const date = date1904 ? Date.UTC(1904, 0, 1 + day) : Date.UTC(1900, 0, day > 59 ? day - 1 : day);
  return new Date(date).toISOString().slice(0, 10);
}

function numberText(value: number, format: string): string {
  // From 16 digits on this keeps an exponent, which marks an identifier as one that lost digits.
  const rounded = value.toPrecision(SIGNIFICANT_DIGITS);
  if (rounded.includes('e+')) return rounded.toUpperCase();

  const plain = parseAmount(rounded);
  const text = plain.ok ? withoutTrailingZeros(plain.value) : rounded;

  // A format such as 0000000000 is how a sheet shows an identifier's leading zeros.
  const showsZeros = /^0[0 -]+$/.test(format) && /^\d+$/.test(text);
  return showsZeros ? text.padStart(format.replace(/[ -]/g, '').length, '0') : text;
}

/** A cell's value as text, whatever the sheet's locale or the host's time zone. */
export function cellText(cell: RawCell | undefined, date1904: boolean): string {
  if (!Array.isArray(cell)) return cell ?? '';

  const [value, format] = cell;
  const codes = format.replace(/General|"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|AM\/PM/gi, '');
  // A format with places for digits, such as USD 0.00, is a number's whatever letters it has.
  const mayBeTime =
    Math.abs(value) <= LAST_SERIAL_DAY && !/[#0]/.test(codes.replace(/s\.0+/gi, 's'));

  if (mayBeTime && /[dy]|mmm/i.test(codes) && value >= 0) return dateText(value, date1904);
  if (mayBeTime && /[hs]|\[m/i.test(codes)) return asTyped(durationText(value), codes);
  if (codes.includes('%')) return `${numberText(value * 100, '')}%`;
  return numberText(value, codes);
}
