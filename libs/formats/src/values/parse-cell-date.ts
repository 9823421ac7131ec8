import { type DateOptions, parseDate } from './parse-date';
import { accept, type Parsed } from './parsed';

export interface CellDateOptions extends DateOptions {
  /** The clock by which a Unix time has its date. UTC unless given. */
  timeZone?: string;
}

/** Seconds or milliseconds from 2001 to 2033. Later ones would read as a year, month, day and hour. */
export const UNIX_TIME = /^(1\d{9}|20[01]\d{7})(?:\d{3}|\.\d+)?$/;

const LONGEST_TEXT = 80;
const TIME_FIRST_OR_WITHIN =
  /(?:^| )\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?(?: (?:utc|[a-z]{1,3}t))?(?: ?[-+]\d{4})?(?= )/i;
const DOTTED_TIME = /(?<=^\d{4}-\d\d-\d\d)[- ]\d\d\.\d\d\.\d\d(?:\.\d+)?$/;
const RANGE = / (?:-|to) |\s*[–—]\s*|(?<=\d[zZ]?)\/(?=\d{4}-)|(?<=\/\d{2,4})-(?=\d\d?\/)/;

const MONTH_LAST = /^(\d{4})(?:[-/. ](\d\d?|[a-z]{3,9})|(?<=20[2-9]\d)(\d\d))$/i;
const MONTH_FIRST = /^(?:([a-z]{3,9})[-/., ']*(\d{4}|(?<=[-/'])\d\d)|(\d\d?)[-/](\d{4}))$/i;

const calendars = new Map<string, Intl.DateTimeFormat>();

function dateOfUnixTime(seconds: number, timeZone: string): string {
  const calendar = calendars.get(timeZone) ?? new Intl.DateTimeFormat('en-CA', { timeZone });
  calendars.set(timeZone, calendar);
  return calendar.format(seconds * 1000);
}

/** "1 - 30 Nov 2026" leaves its first month and year unsaid. */
const withWholeStart = (range: string) =>
  range.replace(
    /^(\d\d?)(?: ([a-z]{3,9}))? ?(?:-|–|to) ?(\d\d? ([a-z]{3,9}) (\d{4}))$/i,
    (_, day: string, month: string | undefined, end: string, endMonth: string, year: string) => {
      const start = `${day} ${month ?? endMonth}`;
      const [first, last] = [parseDate(`${start} ${year}`), parseDate(end)];
      const isYearBefore = first.ok && last.ok && first.value > last.value;

      return `${start} ${Number(year) - Number(isYearBefore)} - ${end}`;
    },
  );

function firstOfMonth(text: string): string {
  const last = MONTH_LAST.exec(text);
  if (last) return [last[1], last[2] ?? last[3], 1].join(' ');

  const first = MONTH_FIRST.exec(text);
  if (!first) return text;
  return (first[1] === undefined ? [first[4], first[3], 1] : [1, first[1], first[2]]).join(' ');
}

/**
 * Reads a date as programs write them too: a Unix time, a log's timestamp, and a month or a range,
 * which count as their first day. A person who typed one of these has more likely slipped.
 */
export function parseCellDate(text: string, options: CellDateOptions = {}): Parsed {
  const seconds = UNIX_TIME.exec(text)?.[1];
  if (seconds !== undefined)
    return accept(dateOfUnixTime(Number(seconds), options.timeZone ?? 'UTC'));

  const plain = parseDate(text, options);
  if (plain.ok || text.length > LONGEST_TEXT) return plain;

  const [start, ...ends] = withWholeStart(text)
    .split(RANGE)
    .map((end) =>
      firstOfMonth(end.replace(TIME_FIRST_OR_WITHIN, '').replace(DOTTED_TIME, '').trim()),
    )
    .map((end) => parseDate(end, options));

  // The end of a range can show that the day and month were taken in the wrong order.
  return start?.ok && ends.length < 2 && ends.every(({ ok }) => ok) ? start : plain;
}
