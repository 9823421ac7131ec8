import type { Step, UsagePlan } from '@preprocessor/contracts';
import { decimal, type Decimal, figure, money, sum, ZERO } from './decimal';
import { compareText, groupBy } from './group-by';
import type { Priced } from './models/priced';
import {
  asWeight,
  type Difference,
  isLive,
  type PoolEntry,
  revenueIn,
  speaksForOthers,
  totalOf,
} from './pool-entries';
import { betweenHolders, holdersOf, ownPartOf } from './pool-holders';
import { price } from './price';
import { split } from './split';
import { toPlanUnits } from './units';

/** What one service and charge type must post for its share of the pool's price to be right. */
export interface Settlement<Entry> {
  differences: Difference<Entry>[];
  steps: Step[];
}

/** The usage that the pool's plan prices, with that of a service's customers on other rules. */
export const usageIn = (entries: readonly PoolEntry[]): Decimal =>
  sum(
    entries.map(({ usage, otherUsage }) => (otherUsage ? decimal(usage).plus(otherUsage) : usage)),
  );

const priceOf = (plan: UsagePlan, entries: readonly PoolEntry[]) =>
  price(
    plan,
    toPlanUnits(usageIn(entries), plan),
    plan.perLine ? totalOf(entries, 'usageLines').plus(totalOf(entries, 'otherUsageLines')) : ZERO,
  );

/**
 * Shares the price of a pool's whole usage afresh, and gives each member the difference from what
 * it has. So revenue equals the price of usage, whatever the order of batches (billing rule 7).
 */
export function settlePool<Entry extends PoolEntry>(
  plan: UsagePlan,
  entries: readonly Entry[],
): Settlement<Entry>[] {
  const [only] = entries;
  if (only && entries.length === 1 && only.lines > 0 && !speaksForOthers(only)) {
    // Most pools are one service's one charge, and there is nothing to share.
    const { amount, steps } = priceOf(plan, entries);
    if (!amount.eq(ZERO) && decimal(only.revenue).eq(ZERO))
      return [{ steps, differences: [[only, amount]] }];
  }

  const members = [...groupBy(entries, (e) => `${e.serviceId} ${e.chargeType}`).values()].sort(
    ([a], [b]) => compareText(a.service, b.service) || compareText(a.chargeType, b.chargeType),
  );
  const live = members.filter(isLive);

  const pool = live.length > 0 ? priceOf(plan, entries) : EMPTY_POOL;
  const shares = new Map(split(pool.amount, live, (member) => asWeight(usageIn(member))));

  return members.map((member) => {
    const share = shares.get(member) ?? ZERO;
    const holders = holdersOf(member);
    const due = ownPartOf(share, member, holders);
    const posted = revenueIn(member);
    const steps = [...pool.steps];

    if (members.length > 1 || !posted.eq(ZERO)) {
      steps.push({ kind: 'price', label: 'Price for the month', amount: money(pool.amount) });
    }
    if (members.length > 1) {
      const quantity = figure(toPlanUnits(usageIn(member), plan));
      const label = 'Share for this service and charge type';
      steps.push({ kind: 'share', label, quantity, unit: plan.unit, amount: money(share) });
    }
    if (!due.eq(share)) {
      steps.push({
        kind: 'share',
        label: 'Share of the customers on this price',
        amount: money(due),
      });
    }
    if (!posted.eq(ZERO)) {
      steps.push({ kind: 'posted', label: 'Already posted', amount: money(posted.neg()) });
    }

    return { steps, differences: betweenHolders(member, holders, due) };
  });
}

const EMPTY_POOL: Priced = {
  amount: ZERO,
  steps: [{ kind: 'usage', label: 'No lines remain for the month' }],
};
