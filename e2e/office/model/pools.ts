import { blankEntries, sameHolder, withRevenue } from './entries';
import { atLeastZero, exact, groups, split, total, ZERO } from './money';
import { priceOfUsage } from './plans';
import type { Charge, Entry, Line, Model } from './state';
import { planInSetUp } from './terms';

const isLive = (entries: Entry[]) => total(entries, (it) => it.live).gt(0);
const usageIn = (entries: Entry[]) => total(entries, (it) => it.usage);
const revenueIn = (entries: Entry[]) => total(entries, (it) => it.revenue);

const postedIn = (model: Model, pool: string) =>
  model.postings().flatMap(({ entries }) => entries.filter((it) => it.pool === pool));

/** Rule 8. */
export const isBareCredit = ({ amount, quantity }: Line) =>
  exact(amount).lt(0) && exact(quantity ?? 0).eq(0);

/** Each customer's part of a charge's usage, in its pool, with no revenue yet. */
export function usageEntries(model: Model, charge: Charge, ratePlan: string): Entry[] {
  if (charge.lines.every(isBareCredit)) return [];
  const inSetUp = planInSetUp(model, ratePlan, charge.forPeriod);

  return blankEntries(charge).map((entry) => {
    const owner = inSetUp.pool === 'customer' ? entry.customer : entry.service;
    const pool = `${ratePlan} ${owner} ${entry.forPeriod}`;
    const posted = postedIn(model, pool);
    const plan = isLive(posted) ? posted.at(-1).plan : inSetUp;

    const gigabytes = total(charge.lines, ({ quantity = 0, unit }) =>
      exact(quantity).div(unit === 'MB' ? (plan.unitBase ?? 1000) : 1),
    );
    return { ...entry, pool, plan, live: 1, usage: gigabytes.times(entry.percent).div(100) };
  });
}

/**
 * Rule 7: the entries that bring each pool's revenue to the price of its usage, once `added` are in
 * it. Null if a pool's usage would be below zero.
 */
export function settlePools(model: Model, added: Entry[]): Entry[] | null {
  const pools = groups(added, (it) => [it.pool]).map((own) => [
    ...postedIn(model, own[0].pool),
    ...own,
  ]);
  return pools.some((pool) => usageIn(pool).lt(0)) ? null : pools.flatMap(settle);
}

function settle(pool: Entry[]): Entry[] {
  const members = groups(pool, (it) => [it.service, it.chargeType]);
  const live = members.filter(isLive);

  const price = live.length > 0 ? priceOfUsage(pool.at(-1).plan, usageIn(pool)) : ZERO;
  const weights = live.map((member) => atLeastZero(usageIn(member)));
  const shares = split(price, weights);

  return members.flatMap((member) => {
    const own = (holder: Entry) => member.filter(sameHolder(holder));
    const latest = member.filter((entry) => own(entry).at(-1) === entry);
    const difference = (holder: Entry, revenue) =>
      withRevenue(
        { ...holder, plan: pool.at(-1).plan, usage: ZERO, live: 0 },
        revenue,
        own(holder),
      );

    if (!isLive(member)) return latest.map((it) => difference(it, revenueIn(own(it)).neg()));

    const holders = latest.filter((it) => isLive(own(it)));
    const percents = holders.map((it) => it.percent);
    const parts = split(shares[live.indexOf(member)].minus(revenueIn(member)), percents);
    return holders.map((holder, index) => difference(holder, parts[index]));
  });
}
