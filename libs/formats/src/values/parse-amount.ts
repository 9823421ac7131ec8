import { cleanText } from './clean-text';
import { negate, shift } from './decimal';
import { accept, type Parsed, quote, reject } from './parsed';

export type DecimalMark = '.' | ',';

export interface AmountOptions {
  /** A point unless given. */
  decimalMark?: DecimalMark;
}

const MOST_WHOLE_DIGITS = 18;
const MOST_PLACES = 40;
const LONGEST_TEXT = 100;

/** A decimal that needs no tidying, which is nearly every one that a program wrote. */
export const PLAIN_DECIMAL = /^(?!-0[.0]*$)-?(?:0|[1-9]\d{0,17})(?:\.\d{1,40})?$/;

const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));
const CURRENCY_SIGNS: Record<string, string> = {
  $: '$',
  A$: 'AUD',
  AU$: 'AUD',
  $A: 'AUD',
  US$: 'USD',
  NZ$: 'NZD',
  C$: 'CAD',
  CA$: 'CAD',
  S$: 'SGD',
  HK$: 'HKD',
  '€': 'EUR',
  '£': 'GBP',
  '¥': 'JPY',
  '₹': 'INR',
};

const AROUND_DIGITS = /^([^\d.,]*)([\d.,](?:[\d.,'’ ]*[\d.,])?)(?:E([-+]?\d{1,3}))?([^\d.,]*)$/;
const IN_CENTS = /^[-(]?[\d.,]+ ?[c¢]\)?$/;
const CURRENCY = /[A-Z]{3}|[A-Z]{0,2}\$A?|[€£¥₹]/;

/** What may stand around the digits, shown as #. Two signs, as in `-5 CR`, are not among them. */
const POSITIVE = new Set(['#', '+#', '#+', '#DR', 'DR#']);
const NEGATIVE = new Set(['-#', '#-', '(#)', '#CR', 'CR#']);

/** Digits in threes, or in the Indian way, with one kind of separator throughout. */
const GROUPED = /^[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

/** An amount taken apart, before it is known which of its marks is the decimal one. */
export interface WrittenAmount {
  digits: string;
  exponent: number;
  negative: boolean;
  /** A currency code, or `$` for a dollar of no stated country. */
  currency: string | null;
}

const currencyOf = (sign: string) => (CURRENCY_CODES.has(sign) ? sign : CURRENCY_SIGNS[sign]);

export function splitAmount(text: string): WrittenAmount | null {
  if (text.length > LONGEST_TEXT) return null;

  // A capital C may mean a credit, so only a small one means cents.
  const inCents = IN_CENTS.test(cleanText(text));
  let rest = cleanText(inCents ? text.replace(/[c¢]/, '') : text)
    .toUpperCase()
    .replace(/[\u2010-\u2015\u2212]/g, '-');

  // In "$5 USD" the code says all that the sign does.
  if (/[A-Z]{3}/.test(rest)) rest = rest.replace('$', '\t');

  const sign = CURRENCY.exec(rest)?.[0];
  const currency = sign === undefined ? null : currencyOf(sign);
  if (currency === undefined) return null;

  // Leaving a mark in its place keeps `1$2` from being read as 12.
  if (sign !== undefined) rest = rest.replace(sign, '\t');

  const isAccountantsZero = /^-{1,2}$/.test(rest.trim());
  if (isAccountantsZero) return { digits: '0', exponent: 0, negative: false, currency };

  const [, before = '', digits, exponent = '0', after = ''] = AROUND_DIGITS.exec(rest) ?? [];
  const shape = `${before}#${after}`.replace(/\s/g, '');
  if (digits === undefined || !(POSITIVE.has(shape) || NEGATIVE.has(shape))) return null;

  return {
    digits,
    exponent: Number(exponent) - (inCents ? 2 : 0),
    negative: NEGATIVE.has(shape),
    currency,
  };
}

/** The plain decimal that a written amount means under one decimal mark, if it means any. */
export function valueOf(written: WrittenAmount, mark: DecimalMark): string | null {
  const [whole = '', fraction = '', ...more] = written.digits.split(mark);
  if (more.length > 0 || whole + fraction === '' || /\D/.test(fraction)) return null;
  if (/\D/.test(whole) && (written.exponent !== 0 || !GROUPED.test(whole))) return null;

  const size = shift(whole.replace(/\D/g, '') + fraction, written.exponent - fraction.length);
  return written.negative ? negate(size) : size;
}

export function amountUnder(
  text: string,
  written: WrittenAmount | null,
  mark: DecimalMark,
): Parsed {
  const value = written && valueOf(written, mark);
  if (value === null) return reject(`${quote(text)} is not a number.`);

  return PLAIN_DECIMAL.test(value)
    ? accept(value)
    : reject(
        `${quote(text)} has too many digits. ` +
          `The most is ${MOST_WHOLE_DIGITS} before the decimal point and ${MOST_PLACES} after it.`,
      );
}

/** Reads an amount as people write it: `$1,200.50`, `(30.00)`, `5.00 CR`, `12.5c`, or a dash for zero. */
export function parseAmount(text: string, { decimalMark = '.' }: AmountOptions = {}): Parsed {
  if (decimalMark === '.' && PLAIN_DECIMAL.test(text)) return accept(text);
  if (text.trim() === '') return reject('Expected a number, such as 12.50.');

  return amountUnder(text, splitAmount(text), decimalMark);
}
