import { isUsagePlan, type UsagePlan } from '@preprocessor/contracts';
import {
  decimal,
  type Decimal,
  figure,
  percentOf,
  sum,
  toBaseUnits,
  toPlanUnits,
} from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import { isCreditWithoutUsage } from '../lines/packed-lines';
import { counted } from '../phrases';
import { remembering } from '../remembering';
import type { TariffRule } from '../terms/tariffs';
import type { PricedCharge } from './charge';
import type { GatheredCharge } from './gather-charges';
import { poolKeys } from './pools';
import { type PricingContext, Unpriceable } from './pricing-context';

/** The lines that have usage to price. A credit with none only lowers the cost (billing rule 8). */
export const usageLinesOf = ({ groups }: GatheredCharge): LineGroup[] =>
  groups.filter((group) => !isCreditWithoutUsage(group));

/**
 * Puts each share's usage into its pool, measured as that pool's plan measures it. Gives the plan
 * that prices it, which for a shared service is that of any pool not on the rule's own.
 */
export function measureUsage(
  charge: PricedCharge,
  groups: LineGroup[],
  rule: TariffRule,
  rulePlan: UsagePlan,
  context: PricingContext,
): UsagePlan {
  const inSetUp = context.planOf(rule.ratePlan);
  const current = inSetUp && isUsagePlan(inSetUp) ? inSetUp : rulePlan;
  const opening =
    current.pool === 'customer' ? current : (livePoolPlanFor(charge, rule, context) ?? current);
  const measured = remembering((plan: UsagePlan) => usageOn(plan, groups, rule));
  const { snapshots } = context;
  let used = rulePlan;

  for (const share of charge.shares) {
    const { pool, plan } = poolFor(rule, opening, charge.serviceId ?? '', share.customer, context);
    share.pool = pool;
    share.planId = snapshots.idOf(plan);
    share.usage = percentOf(measured(plan), share.percent).toFixed();
    if (share.planId !== snapshots.idOf(rulePlan)) used = plan;
  }

  charge.quantity = figure(toPlanUnits(measured(used), used));
  charge.unit = used.unit;
  return used;
}

/** The plan of a pool that one of the charge's customers has open, whatever the plan has since become. */
export function livePoolPlanFor(
  { shares }: PricedCharge,
  { ratePlan, chargeType }: TariffRule,
  { posted }: PricingContext,
): UsagePlan | undefined {
  if (chargeType === null) return undefined;
  return shares
    .map(({ customer }) => posted.get(poolKeys(ratePlan, '', customer).customer)?.plan)
    .find(Boolean);
}

/** A service stays in a pool that it has live lines in, and a pool keeps the plan that it opened on. */
function poolFor(
  { ratePlan }: TariffRule,
  opening: UsagePlan,
  serviceId: string,
  customer: string,
  { posted, plans }: PricingContext,
) {
  const keys = poolKeys(ratePlan, serviceId, customer);
  const joined = Object.values(keys).find((key) => posted.get(key)?.services.has(serviceId));

  const pool = joined ?? keys[opening.pool ?? 'service'];
  const plan = posted.get(pool)?.plan ?? plans.get(pool) ?? opening;
  plans.set(pool, plan);

  return { pool, plan };
}

/** In base units. What cannot be measured is an error, never a guess (billing rule 8). */
function usageOn(plan: UsagePlan, groups: LineGroup[], { name }: TariffRule): Decimal {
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
