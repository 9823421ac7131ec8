import { isDeepStrictEqual } from 'node:util';
import { correctedBy, isRebilledBy } from './corrected';
import { accountOf, asCorrected, entriesOfAmount, listingIn, withRevenue } from './entries';
import { groups, total, ZERO } from './money';
import { postedIn } from './pools';
import type { Batch, Charge, Entry, Model } from './state';
import { termsInSetUp, termsOf } from './terms';
import { withUsage } from './usage';

/** Each standing charge priced again on set-up's terms, and the differences from what it has. */
export function rebilled(model: Model, batch: Batch) {
  const corrected = correctedBy(model, batch);
  const charges: Charge[] = [];

  for (const { type, posting } of corrected) {
    for (const original of posting.charges.filter(isRebilledBy(batch))) {
      const { service, chargeType, forPeriod, stored } = original;
      const terms = termsInSetUp(model, service, forPeriod);
      const charge = { ...asCorrected(model, original), terms, corrects: original };

      const earlier = charges.filter(
        (it) =>
          stored && it.type === type && it.service === service && it.chargeType === chargeType,
      );
      charge.entries = withUsage(model, charge, entriesOfAmount(charge, earlier), batch.rebills);
      charges.push(charge);
    }
  }

  const due = charges.flatMap((it) => it.entries);
  const entries = charges.flatMap((charge) => differencesIn(model, charge, due));
  const payable = { total: ZERO, tax: ZERO };

  return { corrected, charges, entries, cost: ZERO, disputed: ZERO, payable, roundings: 0 };
}

function differencesIn(model: Model, charge: Charge, allDue: Entry[]): Entry[] {
  const { corrects } = charge;
  const posted = asCorrected(model, corrects).entries;

  return groups([...charge.entries, ...posted], accountOf).map((alike) => {
    const due = alike.find((it) => charge.entries.includes(it));
    const has = alike.filter((it) => it !== due);
    const less = (field: string) => (due?.[field] ?? ZERO).minus(total(has, (it) => it[field]));

    const entry = { ...alike[0], listed: due?.listed, corrects, cost: less('cost') };
    const { pool } = entry;
    if (!pool) return has.length > 0 ? withRevenue(entry, less('revenue'), has) : entry;

    // In a pool only usage and cost move, and settling the pool then gives the revenue.
    const planBefore = postedIn(model, pool).at(-1)?.plan;
    const plan = allDue.find((it) => it.pool === pool)?.plan ?? planBefore;
    const [usage, calls] = [less('usage'), less('calls')];
    const live = (due ? 1 : 0) - total(has, (it) => it.live).toNumber();

    const isChanged = () =>
      !usage.eq(0) ||
      !calls.eq(0) ||
      !isDeepStrictEqual(plan, planBefore) ||
      Number(due.listed.percent) !== Number(listingIn(has).percent);
    const byUsage = live !== 0 || Boolean(due && isChanged());

    return { ...entry, revenue: ZERO, gst: ZERO, plan, planBefore, usage, calls, live, byUsage };
  });
}

/** An entry with no money may still move usage, or a pool to another plan. */
export const makesDifference = ({ byUsage, cost, revenue, gst }: Entry) =>
  byUsage || [cost, revenue, gst].some((it) => !it.eq(0));

const listed = (shares) =>
  shares.map((it) => `${it.customer} ${it.costCentre ?? ''} ${Number(it.percent)}`).sort();

/** Such a re-bill is wanted even if no money moves, since later lines follow the month's holders. */
export function hasNewPayers(model: Model, { service, forPeriod, terms }: Charge): boolean {
  const payersIn = ({ allocation, tenures }) =>
    tenures?.map((it) => ({ ...it, shares: listed(it.shares) })) ?? listed(allocation);
  return !isDeepStrictEqual(payersIn(termsOf(model, service, forPeriod)), payersIn(terms));
}
