/** A leap year that is over, so that nothing depends on today's date. */
const YEAR = 2024;

/** Month 1 is January, and month 13 the January after. */
export const month = (number: number) =>
  new Date(Date.UTC(YEAR, number - 1)).toISOString().slice(0, 7);

const numberOf = (period: string) =>
  (Number(period.slice(0, 4)) - YEAR) * 12 + Number(period.slice(5, 7));

export const monthAfter = (period: string) => month(numberOf(period) + 1);

export const monthsUpTo = (last: string) =>
  Array.from({ length: numberOf(last) }, (_, index) => month(index + 1));

export const daysIn = (period: string) =>
  new Date(Date.UTC(YEAR, numberOf(period), 0)).getUTCDate();

export const dayOf = (period: string, day: number) =>
  `${period}-${String(Math.min(day, daysIn(period))).padStart(2, '0')}`;

export const daysOf = (period: string) =>
  Array.from({ length: daysIn(period) }, (_, index) => dayOf(period, index + 1));

export const addDays = (day: string, count: number) =>
  new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10);

/** Both ends are counted. */
export const daysFromTo = (first: string, last: string): string[] =>
  first > last ? [] : [first, ...daysFromTo(addDays(first, 1), last)];

/** Of things that each apply `from` a month or a day, those that apply then. */
export function inForce<Dated extends { from: string }>(dated: Dated[], when: string): Dated[] {
  const starts = dated.map(({ from }) => from).filter((from) => from <= when);
  const latest = starts.sort().at(-1);
  return dated.filter(({ from }) => from === latest);
}
