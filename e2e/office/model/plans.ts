import Big from 'big.js';
import { atLeastZero, cents, exact, total } from './money';

/** Rule 5. With no plan, cost passes through. */
export const priceOfCost = (plan, cost: Big) =>
  cents(cost.times(exact(plan?.percent ?? 0).plus(100)).div(100));

/** Rule 8. */
export const bytesIn = ({ unitBase = 1000 }, unit: string) =>
  exact(unitBase).pow(unit === 'MB' ? 2 : 3);

/** Rule 6, on a month's bytes and its number of lines with usage. */
export function priceOfUsage(plan, bytes: Big, calls: Big): Big {
  const usage = atLeastZero(bytes.div(bytesIn(plan, plan.unit)).minus(plan.included ?? 0));
  const price = MODELS[plan.model](plan, usage).plus(calls.times(plan.perLine ?? 0));

  if (plan.minimum && price.lt(plan.minimum)) return exact(plan.minimum);
  if (plan.maximum && price.gt(plan.maximum)) return exact(plan.maximum);
  return cents(price);
}

const inBand = ({ unitPrice = 0, flatFee = 0 }, usage: Big) => usage.times(unitPrice).plus(flatFee);

const MODELS = {
  graduated: ({ bands }, usage: Big) =>
    total([...bands.keys()], (index) => {
      const [from, { upTo }] = [bands[index - 1]?.upTo ?? 0, bands[index]];
      if (index > 0 && usage.lte(from)) return 0;
      return inBand(bands[index], (upTo && usage.gt(upTo) ? exact(upTo) : usage).minus(from));
    }),

  volume: ({ bands }, usage: Big) =>
    inBand(
      bands.find(({ upTo }) => upTo === null || usage.lte(upTo)),
      usage,
    ),

  package: ({ packageSize, packagePrice }, usage: Big) =>
    usage.div(packageSize).round(0, Big.roundUp).times(packagePrice),
};
