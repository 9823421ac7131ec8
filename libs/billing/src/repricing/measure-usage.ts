import type { UsagePlan } from '@preprocessor/contracts';
import {
  decimal,
  figure,
  percentOf,
  sum,
  toBaseUnits,
  toPlanUnits,
  type Decimal,
} from '@preprocessor/pricing';
import { counted } from '../phrases';
import type { PricedCharge } from './charge';
import type { GatheredCharge } from './gather-charges';
import { poolKey } from './pools';
import { Unpriceable, type PricingContext } from './pricing-context';
import type { TariffRule } from './tariffs';

/** Puts each share's usage into its pool, measured as that pool's plan measures it. */
export function measureUsage(
  charge: PricedCharge,
  gathered: GatheredCharge,
  rule: TariffRule,
  ownPlan: UsagePlan,
  { posted, plans, snapshots }: PricingContext,
) {
  const usage = usageOn(ownPlan, gathered, rule);

  charge.ratePlan = rule.ratePlan;
  charge.ratePlanName = rule.name;
  charge.quantity = figure(toPlanUnits(usage, ownPlan));
  charge.unit = ownPlan.unit;

  for (const share of charge.shares) {
    const pool = poolKey(rule.ratePlan, ownPlan, charge.serviceId ?? '', share.customer);
    const plan = posted.get(pool)?.plan ?? plans.get(pool) ?? ownPlan;
    const whole = plan === ownPlan ? usage : usageOn(plan, gathered, rule);

    plans.set(pool, plan);
    share.pool = pool;
    share.planId = snapshots.idOf(plan);
    share.usage = percentOf(whole, share.percent).toFixed();
  }
}

/** In base units. What cannot be measured is an error, never a guess (billing rule 8). */
function usageOn(plan: UsagePlan, { groups }: GatheredCharge, { name }: TariffRule): Decimal {
  const priced = `the plan ${name} prices ${plan.unit}`;

  return sum(
    groups.map(({ quantity, unit, linesWithoutQuantity }) => {
      if (quantity === null || linesWithoutQuantity > 0) {
        throw new Unpriceable(
          `${priced}, and it has ${counted(linesWithoutQuantity, 'line')} with no quantity`,
        );
      }
      if (unit === null) throw new Unpriceable(`${priced}, and its quantity has no unit`);

      const usage = toBaseUnits(decimal(quantity), unit, plan);
      if (!usage) throw new Unpriceable(`${priced}, and "${unit}" cannot be converted to that`);
      return usage;
    }),
  );
}
