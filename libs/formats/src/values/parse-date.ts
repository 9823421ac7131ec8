import { cleanText } from './clean-text';
import { accept, type Parsed, quote, reject } from './parsed';

export interface DateOptions {
  /** How to read a date such as 03/11/2026. Day first unless given. */
  dateOrder?: 'DMY' | 'MDY';
}

type DateParts = [year: string, month: string, day: string];

const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];

const LONGEST_TEXT = 80;
const FIRST_YEAR_OF_LAST_CENTURY = 70;

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const CLOCK = String.raw`\d{1,2}(?::\d\d){1,2}(?:[.,]\d+)? ?(?:[ap]\.?m\.?)?`;
const ZONE = String.raw`(?: ?(?:z|utc|gmt|[a-z]{1,3}t))?(?: ?[-+]\d\d?(?::?\d\d)?)?`;
const TIME = new RegExp(String.raw`(?:t|,? +(?:at )?)${CLOCK}${ZONE}$`);

const COMPACT = /^(\d{8})(?:t?\d{4}(?:\d\d)?z?)?$/;
const YEAR_FIRST = /^(\d{4})[-/. ]+(\d{1,2}|[a-z]+)[-/. ]+(\d{1,2})(?:z|[-+]\d\d:\d\d)?$/;
const NUMBERS = /^(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?:of )?([a-z]+)[-/., ]*(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]+)[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)$/;

function partsOf(text: string, monthFirst: boolean): DateParts | null {
  const compact = COMPACT.exec(text)?.[1];
  if (compact !== undefined) {
    // No month is 19 or 20, so a century in the third pair of digits means the year is last.
    const yearIsLast = /^\d{4}(?:19|20)/.test(compact);
    const spaced = yearIsLast
      ? compact.replace(/(..)(..)/, '$1 $2 ')
      : compact.replace(/(....)(..)/, '$1 $2 ');
    return partsOf(spaced, monthFirst);
  }

  const named = NAME_THEN_DAY.exec(text);
  const yearFirst = YEAR_FIRST.exec(text);
  const numbers = NUMBERS.exec(text);
  const match = yearFirst ?? numbers ?? named ?? DAY_THEN_NAME.exec(text);
  if (!match) return null;

  const [, first = '', second = '', third = ''] = match;
  if (yearFirst) return [first, second, third];
  return named || (numbers && monthFirst) ? [third, first, second] : [third, second, first];
}

function monthNumber(month: string): number {
  if (/^\d/.test(month)) return Number(month);
  return month.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(month)) + 1;
}

function calendarDate([yearText, monthText, dayText]: DateParts): string | null {
  let year = Number(yearText);
  if (yearText.length === 2) year += year < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900;

  const month = monthNumber(monthText) - 1;
  const date = new Date(Date.UTC(year, month, Number(dayText)));
  const isReal = year >= 1900 && year < 3000 && date.getUTCMonth() === month;
  return isReal ? date.toISOString().slice(0, 10) : null;
}

/** Reads the usual spellings of a date, as YYYY-MM-DD. A time and its zone are left aside. */
export function parseDate(text: string, { dateOrder = 'DMY' }: DateOptions = {}): Parsed {
  const cleaned = cleanText(text).toLowerCase();
  const parts =
    cleaned.length > LONGEST_TEXT
      ? null
      : partsOf(cleaned.replace(WEEKDAY, '').replace(TIME, ''), dateOrder === 'MDY');
  if (/^\d{5}(?:[.,]\d+)?$/.test(cleaned)) {
    return reject(
      `${quote(text)} may be a spreadsheet's count of days. Format its column as dates.`,
    );
  }
  if (!parts) return reject(`${quote(text)} is not a date. Expected one such as 3 Nov 2026.`);

  const date = calendarDate(parts);
  return date === null ? reject(`${quote(text)} is not a day in the calendar.`) : accept(date);
}
