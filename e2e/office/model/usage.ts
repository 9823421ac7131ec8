import type Big from 'big.js';
import { divideMeasure, reached } from './division';
import { exact, total, ZERO } from './money';
import { bytesIn } from './plans';
import { planOfPool } from './pools';
import type { Charge, Entry, Line, Model, Part } from './state';
import { planInSetUp, ruleFor } from './terms';

/** Rule 8. */
export const isBareCredit = ({ amount, quantity }: Line) =>
  exact(amount).lt(0) && exact(quantity ?? 0).eq(0);

/**
 * Puts the entries of customers on usage plans in their pools, with no revenue yet. `leaving` are
 * the services being re-billed, whose lines keep no pool on its plan.
 */
export function withUsage(model: Model, charge: Charge, entries: Entry[], leaving: string[] = []) {
  if (charge.lines.every(isBareCredit)) return entries;

  const rules = entries.map((it) => ruleFor(charge.terms, charge.chargeType, it.customer));
  const hasLines = reached(charge, ({ line }) => !isBareCredit(line));

  return entries.flatMap((entry, index): Entry[] => {
    if (!rules[index]?.plan.unit) return [entry];

    const { ratePlan } = rules[index];
    const inSetUp = planInSetUp(model, ratePlan, charge.forPeriod);
    const isOwnPool = inSetUp.pool !== 'customer';
    const others = [...rules.keys()].filter((at) => isOwnPool && rules[at]?.ratePlan !== ratePlan);
    if (!hasLines[index] && others.length === 0) return [entry];

    const pool = `${ratePlan} ${isOwnPool ? entry.service : entry.customer} ${entry.forPeriod}`;
    const plan = planOfPool(model, pool, leaving) ?? inSetUp;
    const usageOf = (places: number[]) => {
      const sum = (of: (part: Part) => Big.BigSource) =>
        total(places, (at) => divideMeasure(charge, of)[at]);

      return {
        ...{ pool, plan, live: 1, byUsage: Boolean(charge.terms.tenures) },
        usage: sum(({ line }) => bytesIn(plan, line.unit).times(line.quantity ?? 0)),
        calls: sum(({ line }) => (plan.perLine && exact(line.quantity ?? 0).gt(0) ? 1 : 0)),
      };
    };

    const own = { ...entry, ...usageOf([index]) };
    const isFirst = rules.findIndex((it) => it?.ratePlan === ratePlan) === index;
    if (!isFirst || others.length === 0) return [own];

    // A service's own pool prices all of its usage, so it has that of the customers on other rules.
    const percent = total(others, (at) => entries[at].listed.percent).toFixed();
    const nobody = { customer: null, costCentre: null, cost: ZERO };
    return [
      own,
      { ...own, ...nobody, ...usageOf(others), listed: { position: others[0], percent } },
    ];
  });
}
