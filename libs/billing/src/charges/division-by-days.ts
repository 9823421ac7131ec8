import type { Step, Working } from '@preprocessor/contracts';
import {
  addDays,
  dateName,
  daysFromTo,
  decimal,
  type Decimal,
  figure,
  groupBy,
  percentOf,
  roundTo,
  split,
  sum,
  toCents,
  ZERO,
} from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import { convertedAmountIn, quantityIn } from '../lines/line-totals';
import { remembering } from '../remembering';
import { daysIn, percentIn, type Tenure } from '../terms/tenures';
import type { Share } from './charge';
import { byPercent, type Division, type Measure } from './division';

/** A share of days seldom ends. Usage and quantities keep this many places, and still add up. */
const PLACES = 9;

/**
 * How many of a part's days fall to each tenure. A day outside them all goes to the holder before it,
 * or else the first. Undated lines go by the days held.
 */
function daysOf({ firstDate, lastDate }: LineGroup, tenures: Tenure[]): number[] {
  const [from, to] = [firstDate ?? lastDate, lastDate ?? firstDate];
  if (from === null || to === null) return tenures.map(daysIn);

  return tenures.map(({ first }, at) => {
    const next = tenures[at + 1];
    const start = at > 0 && first > from ? first : from;
    const end = next && next.first <= to ? addDays(next.first, -1) : to;
    return Math.max(0, daysFromTo(start, end));
  });
}

const total = (days: number[]) => days.reduce((a, b) => a + b, 0);

const amountOf: Measure = (groups) => convertedAmountIn(groups, '1');

/** For a service that moved. Weights are scaled to a common denominator, so that ties are exact. */
export function byDays(
  shares: Share[],
  parts: LineGroup[],
  withheld: LineGroup[],
  tenures: Tenure[],
): Division {
  const withDays = (part: LineGroup) => ({ part, days: daysOf(part, tenures) });
  const dated = parts.map(withDays);
  const scale = [...new Set(dated.map(({ days }) => total(days)))].reduce(
    (product, count) => product.times(count),
    decimal('1'),
  );

  const holdingOf = (share: Share, days: number[]) =>
    sum(
      tenures.map((tenure, at) =>
        percentOf(scale.div(total(days)).times(days[at] ?? 0), percentIn(tenure, share)),
      ),
    );
  const weigher = (of: Measure, weighed = dated) =>
    remembering((share: Share) =>
      sum(weighed.map(({ part, days }) => of([part]).times(holdingOf(share, days)))),
    );
  const amountHeld = weigher(amountOf, [...dated, ...withheld.map(withDays)]);

  return {
    // One holder's credit may stand beside another's charge, so each side is priced and split apart.
    money(whole, priceOf = toCents) {
      const debits = shares.filter((share) => amountHeld(share).gt(ZERO));
      const credits = shares.filter((share) => amountHeld(share).lt(ZERO));
      const size = (share: Share) => amountHeld(share).abs();

      if (debits.length + credits.length === 0) return byPercent(shares).money(whole);
      if (debits.length === 0 || credits.length === 0) return split(whole, shares, size);

      const debited = priceOf(toCents(sum(debits.map(size)).div(scale)));
      const parted = new Map([
        ...split(debited, debits, size),
        ...split(whole.minus(debited), credits, size),
      ]);
      return shares.map((share) => [share, parted.get(share) ?? ZERO]);
    },

    measure(whole, of) {
      const weightOf = weigher(of);
      const rounded = (share: Share) => roundTo(weightOf(share).div(scale), PLACES);
      const last = shares.findLast((share) => !weightOf(share).eq(ZERO));
      const rest = whole.minus(sum(shares.map(rounded)));

      return (share) => rounded(share).plus(share === last ? rest : ZERO);
    },

    reaches: (share, test = () => true) =>
      dated.some(({ part, days }) => test(part) && holdingOf(share, days).gt(ZERO)),
  };
}

/** What falls to each tenure, whole and by days. */
export function explainMove(
  parts: LineGroup[],
  withheld: LineGroup[],
  tenures: Tenure[],
  unit: string | null,
): Working {
  const steps = tenures.flatMap(({ first, last }, at) => {
    const held = [...parts, ...withheld].map((part) => {
      const days = daysOf(part, tenures);
      return { part, own: days[at] ?? 0, all: total(days) };
    });
    const alike = groupBy(
      held.filter(({ own }) => own > 0),
      ({ own, all }) => (own === all ? 'lines dated then' : `${own} of ${all} days`),
    );

    return [...alike].map(([how, group]): Step => {
      const [{ own, all }] = group;
      const lines = group.map(({ part }) => part);
      const partOf = (value: Decimal) =>
        figure(own === all ? value : roundTo(value.times(own).div(all), 4));

      return {
        kind: 'share',
        label: `${dateName(first)} to ${dateName(last)}: ${how}`,
        ...(unit !== null && {
          quantity: partOf(quantityIn(lines.filter((line) => !withheld.includes(line)))),
          unit,
        }),
        amount: partOf(roundTo(amountOf(lines), PLACES)),
      };
    });
  });

  return { title: 'The service changed hands during the month', steps };
}
