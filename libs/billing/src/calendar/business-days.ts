import type { Organisation } from '@preprocessor/contracts';
import { DateTime } from 'luxon';

type Calendar = Pick<Organisation, 'timeZone' | 'businessDays' | 'holidays'>;

const DAY_MS = 86_400_000;

/** The clock runs only on business days, so two days from 15:00 on Friday is 15:00 on Tuesday. */
export function addBusinessDays(from: Date, days: number, calendar: Calendar): Date {
  let time = DateTime.fromJSDate(from, { zone: calendar.timeZone });

  for (let left = days * DAY_MS; ;) {
    const midnight = time.startOf('day').plus({ days: 1 }).startOf('day');

    if (
      calendar.businessDays.includes(time.weekday) &&
      !calendar.holidays.includes(time.toFormat('yyyy-MM-dd'))
    ) {
      const today = midnight.toMillis() - time.toMillis();
      // The end of a day is not written as 00:00, which reads as a day later.
      if (left === today) return midnight.minus({ seconds: 1 }).toJSDate();
      if (left < today) return new Date(time.toMillis() + left);
      left -= today;
    }
    time = midnight;
  }
}
