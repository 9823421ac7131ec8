import { decimal, type Decimal } from './decimal';
import { addDays, daysFromTo, firstDay, lastDay, periodOf } from './periods';

export interface DatedPrices {
  recurring: boolean;
  /** In order of date. The charge starts with the first. */
  prices: readonly { from: string; amount: string }[];
  ends: string | null;
}

/** The days of one month that are billed at one price. */
export interface Stretch {
  first: string;
  last: string;
  days: number;
  price: string;
  /** Not rounded. */
  amount: Decimal;
}

/** By calendar days, both ends counted, in the month's real length (billing rule 11). */
export function prorate({ recurring, prices, ends }: DatedPrices, period: string): Stretch[] {
  const [start, end] = [firstDay(period), lastDay(period)];
  const month = daysFromTo(start, end);

  return prices.flatMap(({ from, amount: price }, index) => {
    if (!recurring) {
      return periodOf(from) === period
        ? { first: from, last: from, days: 1, price, amount: decimal(price) }
        : [];
    }

    const next = prices[index + 1];
    const first = from > start ? from : start;
    const last = [ends, next && addDays(next.from, -1)].reduce<string>(
      (a, b) => (b && b < a ? b : a),
      end,
    );
    if (first > last) return [];

    const days = daysFromTo(first, last);
    const amount = days === month ? decimal(price) : decimal(price).times(days).div(month);
    return { first, last, days, price, amount };
  });
}
