import { addMonths, decimal, periodOf } from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';

/** More than this is a mistyped date or quantity, and is held to it. */
export const MOST_MONTHS = 36;

/** How a unit says that its quantity counts months. Postgres reads it too. */
export const MONTH_UNIT = /^\s*(month|mth|mo)s?\s*$/i;

export type DatedLines = Pick<
  LineGroup,
  'forPeriod' | 'firstDate' | 'lastDate' | 'quantity' | 'unit' | 'lines'
>;

/**
 * The months that one line pays for, or several that are dated within a month. They start in the
 * month of its date, and number as many as its dates span or, with no span, as its quantity counts.
 */
export function monthsCovered(group: DatedLines): string[] {
  const { forPeriod, firstDate, lastDate, lines } = group;
  const first = firstDate ? periodOf(firstDate) : forPeriod;
  const count =
    lines === 1 && firstDate && lastDate && firstDate < lastDate
      ? monthsSpanned(firstDate, lastDate)
      : monthsCounted(group);

  return Array.from({ length: Math.min(Math.max(count, 1), MOST_MONTHS) }, (_, at) =>
    at === 0 ? first : addMonths(first, at),
  );
}

/** The 15th to the next 14th or 15th is one month, and any day beyond begins another. */
function monthsSpanned(from: string, to: string): number {
  const serial = (date: string) => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7));
  return serial(to) - serial(from) + (to.slice(8) > from.slice(8) ? 1 : 0);
}

/** For each line, so that a rental that is billed twice does not pass as two months. */
function monthsCounted({ quantity, unit, lines }: DatedLines): number {
  if (quantity === null || !MONTH_UNIT.test(unit ?? '')) return 1;
  return Math.ceil(decimal(quantity).abs().div(String(lines)).toNumber());
}
