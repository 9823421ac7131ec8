import type Big from 'big.js';
import { dividePrice } from './division';
import { sameHolder } from './holders';
import { cents, sumOf, total, ZERO } from './money';
import { priceOfCost } from './plans';
import type { Charge, Entry, Model } from './state';
import { ruleFor, taxPercentOf } from './terms';

/** Rule 9. `before` is what the holder already has of a pool's or a stored charge's month. */
export function withRevenue(entry: Entry, revenue: Big, before: Entry[] = []): Entry {
  const takesAllBack = total(before, (it) => it.revenue).eq(revenue.neg());
  const gst = takesAllBack
    ? total(before, (it) => it.gst).neg()
    : cents(revenue.times(taxPercentOf(entry)).div(100));

  return { ...entry, revenue, gst };
}

/**
 * An entry for each holder, with its cost and any revenue that follows from the amount. A stored
 * charge's month is priced and split afresh, and each pays the difference from the `earlier` ones.
 */
export function entriesOfAmount(charge: Charge, earlier: Charge[]): Entry[] {
  const { forPeriod, service, chargeType, terms } = charge;
  const isOwn = !charge.type.supplier;
  const withheld = [...earlier, charge].flatMap((it) => it.withheld);
  const amount = sumOf([...earlier, charge]).minus(sumOf(withheld));
  const whole = { ...charge, withheld };
  const costs = dividePrice(whole, amount, (it) => (isOwn ? ZERO : it));

  return terms.allocation.map(({ customer, costCentre, percent }, position) => {
    const plan = ruleFor(terms, chargeType, customer)?.plan;
    const priceOf = (it: Big) => (plan?.unit ? ZERO : isOwn ? it : priceOfCost(plan, it));
    const due = dividePrice(whole, amount, priceOf)[position];

    const has = earlier.flatMap((it) => it.entries).filter(sameHolder({ customer, costCentre }));
    const entry = {
      ...{ forPeriod, service, chargeType, customer, costCentre },
      taxCode: terms.taxCode,
      taxRate: terms.taxRate,
      listed: { position, percent },
      cost: costs[position].minus(total(has, (it) => it.cost)),
    };
    return withRevenue(entry, due.minus(total(has, (it) => it.revenue)), has);
  });
}

/** A posted charge, with all that re-bills, disputes and their reversals have done to it. */
export const asCorrected = (model: Model, charge: Charge): Charge => ({
  ...charge,
  withheld: model
    .standing()
    .filter((it) => !it.rebills)
    .flatMap(({ posting }) => posting.charges)
    .filter((it) => it === charge || it.corrects === charge)
    .flatMap((it) => it.withheld),
  entries: [...charge.entries, ...model.entries().filter((it) => it.corrects === charge)],
});

/** Who an entry is for, where it is pooled, and how it is taxed. */
export const accountOf = ({ customer, costCentre, pool, taxCode, taxRate }: Entry) => [
  ...[customer, costCentre, pool],
  ...[taxCode, taxRate],
];

/** A holder's place and percentage, by the last of their entries that has not been reversed. */
export const listingIn = (entries: Entry[]) =>
  entries.findLast((it) => it.listed && !entries.some(({ undoes }) => undoes === it))?.listed;
