import type Big from 'big.js';
import { accountOf, listingIn, withRevenue } from './entries';
import { atLeastZero, groups, split, total, ZERO } from './money';
import { priceOfUsage } from './plans';
import type { Entry, Model } from './state';

const isLive = (entries: Entry[]) => total(entries, (it) => it.live).gt(0);
const usageIn = (entries: Entry[]) => total(entries, (it) => it.usage);
const revenueIn = (entries: Entry[]) => total(entries, (it) => it.revenue);

export const postedIn = (model: Model, pool: string) =>
  model.entries().filter((it) => it.pool === pool);

/** The plan that a pool keeps, if it has live lines of any service but these. */
export function planOfPool(model: Model, pool: string, leaving: string[] = []) {
  const posted = postedIn(model, pool);
  const staying = posted.filter(({ service }) => !leaving.includes(service));

  return isLive(staying) ? posted.at(-1).plan : undefined;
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
  const { plan } = pool.at(-1);
  const members = groups(pool, (it) => [it.service, it.chargeType]);
  const live = members.filter(isLive);

  const calls = total(pool, (it) => it.calls);
  const price = live.length > 0 ? priceOfUsage(plan, usageIn(pool), calls) : ZERO;
  const weights = live.map((member) => atLeastZero(usageIn(member)));
  const shares = split(price, weights);

  return members.flatMap((member) => {
    const holders = groups(member, accountOf);
    const owed = owedBy(holders, shares[live.indexOf(member)]);

    return holders.map((own) => {
      const account = { ...own.at(-1), listed: undefined, undoes: undefined, corrects: undefined };
      const nothing = { cost: ZERO, usage: ZERO, calls: ZERO, live: 0, byUsage: false };
      const revenue = owed.get(own) ?? revenueIn(own).neg();
      return withRevenue({ ...account, ...nothing, plan }, revenue, own);
    });
  });
}

const percentOf = (holder: Entry[]) => listingIn(holder).percent;

/** By usage, or by percent where there is none. Each side is one or more holders. */
function splitByUsage(amount: Big, sides: Entry[][][]) {
  const used = sides.map((side) => atLeastZero(usageIn(side.flat())));
  const percents = sides.map((side) => total(side, percentOf));

  return split(amount, used.some((it) => it.gt(0)) ? used : percents);
}

/** What each live holder must pay for a service and charge type to have its share of the price. */
function owedBy(holders: Entry[][], share: Big): Map<Entry[], Big> {
  const live = holders.filter(isLive).sort((a, b) => listingIn(a).position - listingIn(b).position);
  const paying = live.filter(([{ customer }]) => customer);
  if (paying.length === 0) return new Map();

  const others = live.filter((it) => !paying.includes(it));
  const sides = live[0] === paying[0] ? [paying, others] : [others, paying];
  const due = others.length > 0 ? splitByUsage(share, sides)[sides.indexOf(paying)] : share;

  const alone = paying.map((it) => [it]);
  const parts = holders.flat().some((it) => it.byUsage)
    ? splitByUsage(due, alone).map((part, index) => part.minus(revenueIn(paying[index])))
    : split(due.minus(revenueIn(paying.flat())), paying.map(percentOf));

  return new Map(paying.map((holder, index) => [holder, parts[index]]));
}
