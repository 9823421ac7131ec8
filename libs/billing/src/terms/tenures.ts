import { type Allocation, startOf } from '@preprocessor/contracts';
import {
  addDays,
  daysFromTo,
  decimal,
  firstDay,
  lastDay,
  periodOf,
  split,
  sum,
} from '@preprocessor/pricing';
import type { KnownService } from './find-services';

export type Portion = Pick<Allocation, 'customer' | 'costCentre' | 'percent'>;

/** The days of a month on which a service was active, and one set of customers had it. */
export interface Tenure {
  first: string;
  last: string;
  portions: Portion[];
}

/** Who pays for a service in a month. */
export interface Payers {
  /** Each customer and cost centre once. If the service moved, a percentage is of its days. */
  allocation: Portion[];
  /** Set only if it moved during the month. */
  tenures?: Tenure[];
}

type Life = Pick<KnownService, 'activeFrom' | 'activeTo'>;

export const isSameHolder = (
  one: Omit<Portion, 'percent'>,
  other: Omit<Portion, 'percent'>,
): boolean => one.customer === other.customer && one.costCentre === other.costCentre;

export const percentIn = ({ portions }: Tenure, holder: Portion): string =>
  portions.find((portion) => isSameHolder(portion, holder))?.percent ?? '0';

export const daysIn = ({ first, last }: Pick<Tenure, 'first' | 'last'>): number =>
  daysFromTo(first, last);

/** The first and last day on which a holder had the service, if they had it. */
export function daysHeld(
  tenures: Tenure[],
  holder: Portion,
): Pick<Tenure, 'first' | 'last'> | undefined {
  const held = tenures.filter((tenure) => percentIn(tenure, holder) !== '0');
  const [first, last] = [held[0]?.first, held.at(-1)?.last];

  return first && last ? { first, last } : undefined;
}

/** The allocation that had started last by a day. */
export function allocationOn(allocations: Allocation[], day: string): Allocation[] {
  const start = allocations
    .map(startOf)
    .filter((each) => each <= day)
    .sort()
    .at(-1);
  return allocations.filter((each) => startOf(each) === start);
}

/** A month after the service ended is paid for by those who had it last. */
export function payersIn(month: string, allocations: Allocation[], life: Life): Payers {
  const [only] = allocations;
  if (only?.fromDay === 1 && only.from <= month && allocations.length === 1)
    return { allocation: allocations };

  const { activeTo } = life;
  const lastHolders =
    activeTo && periodOf(activeTo) < month ? allocationOn(allocations, activeTo) : [];
  if (lastHolders.length > 0) return { allocation: lastHolders };

  const moves = allocations
    .filter(({ from, fromDay }) => from === month && fromDay > 1)
    .map(startOf);
  if (moves.length === 0) return { allocation: allocationOn(allocations, firstDay(month)) };

  const all = tenuresFrom([firstDay(month), ...new Set(moves.sort())], allocations, life);
  const tenures = all.filter((tenure) => daysIn(tenure) > 0);
  if (tenures.length < 2) return { allocation: (tenures[0] ?? all[0])?.portions ?? [] };

  return { allocation: byDaysHeld(tenures), tenures };
}

function tenuresFrom(
  starts: string[],
  allocations: Allocation[],
  { activeFrom, activeTo }: Life,
): Tenure[] {
  return starts.flatMap((start, at) => {
    const held = allocationOn(allocations, start);
    const next = starts[at + 1];
    const end = next ? addDays(next, -1) : lastDay(periodOf(start));
    if (!held[0]) return [];

    return {
      first: activeFrom > start ? activeFrom : start,
      last: [held[0].until, activeTo].reduce<string>((a, b) => (b && b < a ? b : a), end),
      portions: held.map(({ customer, costCentre, percent }) => ({
        customer,
        costCentre,
        percent,
      })),
    };
  });
}

/** A hundred percent in millionths, so that splitting it as cents gives eight places. */
const WHOLE = decimal('1e8');

function byDaysHeld(tenures: Tenure[]): Portion[] {
  const holders = tenures
    .flatMap(({ portions }) => portions)
    .filter((portion, at, all) => all.findIndex((each) => isSameHolder(each, portion)) === at);
  const weightOf = (holder: Portion) =>
    sum(tenures.map((tenure) => decimal(percentIn(tenure, holder)).times(daysIn(tenure))));

  return split(WHOLE, holders, weightOf).map(([holder, part]) => ({
    ...holder,
    percent: part.times('1e-6').toFixed(),
  }));
}
