// Dates and periods are calendar values held as text, which sorts in order. Date is used only in
// UTC, as a calendar, so that no result depends on the host's time zone.

const DAY_MS = 86_400_000;

const midnight = (date: string) => Date.parse(`${date}T00:00:00Z`);

export const periodOf = (date: string): string => date.slice(0, 7);

export const firstDay = (period: string): string => `${period}-01`;

const lastDays = new Map<string, string>();

/** Remembered, since checks ask it of every service. */
export function lastDay(period: string): string {
  const day = lastDays.get(period) ?? addDays(firstDay(addMonths(period, 1)), -1);
  lastDays.set(period, day);
  return day;
}

export function addMonths(period: string, months: number): string {
  const date = new Date(midnight(firstDay(period)));
  date.setUTCMonth(date.getUTCMonth() + months);
  return periodOf(date.toISOString());
}

export const addDays = (date: string, days: number): string =>
  new Date(midnight(date) + days * DAY_MS).toISOString().slice(0, 10);

/** Both ends count, so from a day to itself is one day. */
export const daysFromTo = (first: string, last: string): number =>
  (midnight(last) - midnight(first)) / DAY_MS + 1;

/** Of things that each start in a month, those that started last, on or before the period. */
export function inForce<Dated extends { from: string }>(
  dated: readonly Dated[],
  period: string,
): Dated[] {
  const latest = dated.reduce(
    (best, { from }) => (from <= period && from > best ? from : best),
    '',
  );
  return dated.filter(({ from }) => from === latest);
}

const MONTH = new Intl.DateTimeFormat('en-US', { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** `November 2026` */
export const periodName = (period: string): string => MONTH.format(midnight(firstDay(period)));

/** `3 Nov 2026` */
export const dateName = (date: string): string =>
  `${date.slice(8).replace(/^0/, '')} ${periodName(periodOf(date)).slice(0, 3)} ${date.slice(0, 4)}`;
