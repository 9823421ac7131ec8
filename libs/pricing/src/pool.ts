import type { Step, UsagePlan } from '@preprocessor/contracts';
import { decimal, figure, money, sum, ZERO, type Decimal } from './decimal';
import { compareText, groupBy } from './group-by';
import type { Priced } from './models/priced';
import { price } from './price';
import { split } from './split';
import { toPlanUnits } from './units';

/** One customer's part of one charge in a pool, whether posted or about to be. */
export interface PoolEntry {
  serviceId: string;
  service: string;
  chargeType: string;
  customer: string;
  costCentre: string | null;
  /** Its place in the allocation, which settles ties. */
  position: number;
  percent: string;
  /** In base units. */
  usage: string;
  /** Negative on a reversal, so that the sum counts live lines. */
  lines: number;
  revenue: string;
  tax: string;
}

/**
 * The holder is the last entry given for a customer and cost centre. The tax is set where they have
 * no lines or no revenue left, and so get back exactly the GST that they were charged.
 */
type Difference<Entry> = [holder: Entry, revenue: Decimal, tax?: Decimal];

/** What one service and charge type must post for its share of the pool's price to be right. */
export interface Settlement<Entry> {
  differences: Difference<Entry>[];
  steps: Step[];
}

export const usageIn = (entries: readonly Pick<PoolEntry, 'usage'>[]): Decimal =>
  sum(entries.map(({ usage }) => usage));

const revenueIn = (entries: readonly PoolEntry[]) => sum(entries.map(({ revenue }) => revenue));

export const isLive = (entries: readonly Pick<PoolEntry, 'lines'>[]): boolean =>
  entries.reduce((count, { lines }) => count + lines, 0) > 0;

/**
 * Shares the price of a pool's whole usage afresh, and gives each member the difference from what
 * it has. So revenue equals the price of usage, whatever the order of batches (billing rule 7).
 */
export function settlePool<Entry extends PoolEntry>(
  plan: UsagePlan,
  entries: readonly Entry[],
): Settlement<Entry>[] {
  const members = [...groupBy(entries, (e) => `${e.serviceId} ${e.chargeType}`).values()].sort(
    ([a], [b]) => compareText(a.service, b.service) || compareText(a.chargeType, b.chargeType),
  );
  const live = members.filter(isLive);

  const pool = live.length > 0 ? price(plan, toPlanUnits(usageIn(entries), plan)) : EMPTY_POOL;
  const shares = new Map(split(pool.amount, live, weightOf));

  return members.map((member) => {
    const due = shares.get(member) ?? ZERO;
    const posted = revenueIn(member);
    const steps = [...pool.steps];

    if (members.length > 1 || !posted.eq(ZERO)) {
      steps.push({ kind: 'price', label: 'Price for the month', amount: money(pool.amount) });
    }
    if (members.length > 1) {
      const quantity = figure(toPlanUnits(usageIn(member), plan));
      const label = 'Share for this service and charge type';
      steps.push({ kind: 'share', label, quantity, unit: plan.unit, amount: money(due) });
    }
    if (!posted.eq(ZERO)) {
      steps.push({ kind: 'posted', label: 'Already posted', amount: money(posted.neg()) });
    }

    return { steps, differences: betweenHolders(member, due.minus(posted)) };
  });
}

/** Usage below zero weighs nothing, so that no share is negative or larger than the price. */
function weightOf(member: readonly PoolEntry[]): Decimal {
  const usage = usageIn(member);
  return usage.lt(ZERO) ? ZERO : usage;
}

const EMPTY_POOL: Priced = {
  amount: ZERO,
  steps: [{ kind: 'usage', label: 'No lines remain for the month' }],
};

function betweenHolders<Entry extends PoolEntry>(
  member: readonly Entry[],
  difference: Decimal,
): Difference<Entry>[] {
  const holders = [...groupBy(member, (e) => `${e.customer} ${e.costCentre ?? ''}`).values()];
  const latest = (entries: [Entry, ...Entry[]]) => entries.at(-1) ?? entries[0];

  const refunds = holders
    .filter((entries) => !isLive(entries))
    .map((entries) => refund(latest(entries), entries));
  if (!isLive(member)) return refunds;

  const current = holders.filter(isLive).map(latest);
  current.sort((a, b) => a.position - b.position);
  const rest = difference.minus(sum(refunds.map(([, revenue]) => revenue)));

  const parts = split(rest, current, ({ percent }) => decimal(percent));

  return [
    ...refunds,
    ...parts.map(([holder, part]): Difference<Entry> => {
      const entries = holders.find((each) => each.includes(holder)) ?? [];
      return revenueIn(entries).plus(part).eq(ZERO) ? refund(holder, entries) : [holder, part];
    }),
  ];
}

const refund = <Entry extends PoolEntry>(holder: Entry, entries: Entry[]): Difference<Entry> => [
  holder,
  revenueIn(entries).neg(),
  sum(entries.map(({ tax }) => tax)).neg(),
];
