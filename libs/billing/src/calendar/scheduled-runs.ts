import type { Schedule } from '@preprocessor/contracts';
import { addMonths, periodOf } from '@preprocessor/pricing';
import { DateTime } from 'luxon';
import { dateIn } from '../organisation';

/** The month that a run at this instant bills. It depends on no clock and on no host's time zone. */
export const periodOfRun = ({ month }: Schedule, timeZone: string, at: Date): string =>
  addMonths(periodOf(dateIn(timeZone, at)), month === 'previous' ? -1 : 0);

/**
 * One run for each month. A day that the month lacks becomes its last, and a time that daylight
 * saving skips moves on by the skip.
 */
export function runsAfter(
  { day, time }: Schedule,
  timeZone: string,
  after: Date,
  count: number,
): DateTime[] {
  const [hour, minute] = time.split(':').map(Number);
  const thisMonth = DateTime.fromJSDate(after, { zone: timeZone }).startOf('month');

  return Array.from({ length: count + 1 }, (_, months) => thisMonth.plus({ months }))
    .map((month) => month.set({ day: Math.min(day, month.daysInMonth ?? day), hour, minute }))
    .filter((run) => run.toJSDate() > after)
    .slice(0, count);
}
