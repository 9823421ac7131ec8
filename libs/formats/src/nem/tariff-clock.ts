import {
  type NemFormat,
  TARIFF_DAYS,
  type TariffDay,
  type TimeWindow,
} from '@preprocessor/contracts';

export const HALF_HOURS_A_DAY = 48;

const HALF_HOUR_MS = 30 * 60_000;
const MARKET_OFFSET_MS = 10 * 60 * 60_000;
const REMEMBERED_DAYS = 2000;

/** When a half hour starts, on the tariff's clock. */
export interface HalfHour {
  date: string;
  day: TariffDay;
  /** As `16:30`, which sorts as text. */
  time: string;
}

/** A window that ends before it starts runs over midnight. Each half hour goes by its own day. */
export function isInWindow(
  { days, from = '00:00', to = '24:00' }: TimeWindow,
  { day, time }: HalfHour,
): boolean {
  if (days && !days.includes(day)) return false;
  return from < to ? time >= from && time < to : time >= from || time < to;
}

/** How far a zone's clocks are ahead of UTC at an instant. */
function offsetsIn(timeZone: string): (instant: number) => number {
  const names = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });

  return (instant) => {
    const [, sign, hours = 0, minutes = 0] =
      /GMT([+-])(\d\d):(\d\d)/.exec(names.format(instant)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  };
}

/**
 * Gives the half hours of a day of readings. That day is always 24 hours of market time, UTC+10,
 * so on a local clock some of them fall on the date before or after, and an hour may come twice.
 */
export function tariffClock({ timeZone, holidays }: NemFormat): (date: string) => HalfHour[] {
  const offsetAt = timeZone === undefined ? () => MARKET_OFFSET_MS : offsetsIn(timeZone);
  const holidayDates = new Set(holidays);
  const remembered = new Map<string, HalfHour[]>();

  function halfHourAt(instant: number): HalfHour {
    const onClock = new Date(instant + offsetAt(instant));
    const written = onClock.toISOString();
    const date = written.slice(0, 10);
    const weekday = TARIFF_DAYS[onClock.getUTCDay() - 1] ?? 'sun';

    return { date, day: holidayDates.has(date) ? 'holiday' : weekday, time: written.slice(11, 16) };
  }

  return (date) => {
    const known = remembered.get(date);
    if (known) return known;

    const midnight = Date.parse(date) - MARKET_OFFSET_MS;
    const halfHours = Array.from({ length: HALF_HOURS_A_DAY }, (_, at) =>
      halfHourAt(midnight + at * HALF_HOUR_MS),
    );

    if (remembered.size >= REMEMBERED_DAYS) remembered.clear();
    remembered.set(date, halfHours);
    return halfHours;
  };
}
