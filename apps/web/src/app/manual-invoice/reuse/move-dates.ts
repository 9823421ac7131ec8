import type { KeyedLine } from '@preprocessor/contracts';
import { addDays, addMonths, daysFromTo, lastDay, periodOf } from '@preprocessor/pricing';

type Dated = Pick<KeyedLine, 'service' | 'chargeType' | 'date' | 'dateTo'>;

interface Span {
  from: string;
  to: string;
  /** To the nearest month, since meters are not read on the same day each time. */
  months: number;
}

const DAYS_IN_A_MONTH = 30.44;
const SHORTEST_MONTH = 25;

const monthsIn = (days: number) => Math.round(days / DAYS_IN_A_MONTH);

/** The same day, some months on. A month's last day stays a last day. */
export function moveDate(date: string, months: number): string {
  const end = lastDay(addMonths(periodOf(date), months));
  const sameDay = end.slice(0, 8) + date.slice(8);
  return date === lastDay(periodOf(date)) || sameDay > end ? end : sameDay;
}

/** How far an invoice moves to reach a period: whole billing cycles, and at least one. */
export function monthsToMove(lines: Dated[], fromPeriod: string, toPeriod: string): number {
  const cycles = [...spansOf(lines).values()].map(({ months }) => months);
  const cycle = cycles.length > 0 ? Math.min(...cycles) : 1;
  const gap = monthsIn(daysFromTo(lastDay(fromPeriod), lastDay(toPeriod)));

  return cycle * Math.max(1, Math.round(gap / cycle));
}

/** The next invoice of a cycle starts the day after the last one ended. */
export function moveLines<Line extends Dated>(lines: Line[], months: number): Line[] {
  const spans = spansOf(lines);

  return lines.map((line) => {
    const { date, dateTo } = line;
    if (!date || !dateTo) {
      return {
        ...line,
        date: date && moveDate(date, months),
        dateTo: dateTo && moveDate(dateTo, months),
      };
    }

    const span = spans.get(chargeOf(line));
    const follows = span?.months === months && span.from === date;
    const start = addDays(follows ? span.to : moveDate(addDays(date, -1), months), 1);
    const end = moveDate(dateTo, months);
    return { ...line, date: start < end ? start : end, dateTo: end };
  });
}

const chargeOf = ({ service, chargeType }: Dated) => JSON.stringify([service, chargeType]);

/** Taken per charge: rental in advance and usage in arrears are two months, but a monthly cycle. */
function spansOf(lines: Dated[]): Map<string, Span> {
  const spans = new Map<string, Span>();

  for (const line of lines) {
    const { date, dateTo } = line;
    if (!date || !dateTo) continue;

    const span = spans.get(chargeOf(line));
    const from = span && span.from < date ? span.from : date;
    const to = span && span.to > dateTo ? span.to : dateTo;
    spans.set(chargeOf(line), { from, to, months: monthsIn(daysFromTo(from, to)) });
  }
  return new Map([...spans].filter(([, { from, to }]) => daysFromTo(from, to) >= SHORTEST_MONTH));
}
