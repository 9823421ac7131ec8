import { UNIX_TIME } from '../values/parse-cell-date';
import { type DateOptions, parseDate } from '../values/parse-date';
import { type Parsed, reject } from '../values/parsed';

const REMEMBERED_DATES = 10_000;

/** A date and a time that need no second look once the date alone has been read. */
const TIME_OF_DAY = /[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?Z?$/;

/** Every clock's days begin on a quarter hour. */
const QUARTER_HOUR = 900;

function keyOf(text: string): string {
  const seconds = text.length >= 10 && text[4] !== '-' ? UNIX_TIME.exec(text)?.[1] : undefined;
  if (seconds !== undefined) return `@${Math.floor(Number(seconds) / QUARTER_HOUR)}`;
  return text.length > 10 ? text.replace(TIME_OF_DAY, '') : text;
}

/** Reads dates in one order, and remembers them: a million rows have some thirty among them. */
export function dateReader(
  dateOrder: 'DMY' | 'MDY' = 'DMY',
  parse: (text: string, options: DateOptions) => Parsed = parseDate,
): (text: string) => Parsed {
  const remembered = new Map<string, Parsed>();
  const otherOrder = dateOrder === 'DMY' ? 'MDY' : 'DMY';

  return (text) => {
    const key = keyOf(text);
    const known = remembered.get(key);
    if (known) return known;

    const parsed = parse(text, { dateOrder });
    if (parsed.ok) {
      if (remembered.size >= REMEMBERED_DATES) remembered.clear();
      remembered.set(key, parsed);
      return parsed;
    }
    if (!parse(text, { dateOrder: otherOrder }).ok) return parsed;

    const first = otherOrder === 'MDY' ? 'month' : 'day';
    return reject(
      `${parsed.reason} If the ${first} comes first, set "dateOrder" to "${otherOrder}" in the format.`,
    );
  };
}
