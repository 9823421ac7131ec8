import { isUsagePlan, type UsagePlan } from '@preprocessor/contracts';
import {
  decimal,
  type Decimal,
  figure,
  sum,
  toBaseUnits,
  toPlanUnits,
} from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import { isCreditWithoutUsage } from '../lines/sum-variants';
import { counted } from '../phrases';
import { remembering } from '../remembering';
import type { TariffRule } from '../terms/tariffs';
import type { Share } from './charge';
import type { Measure } from './division';
import type { DraftCharge } from './draft-charge';
import { poolKeys } from './pools';
import { type PricingContext, Unpriceable } from './pricing-context';

/** A credit with no usage only lowers the cost (billing rule 8). */
const hasUsage = (group: LineGroup) => !isCreditWithoutUsage(group);

/**
 * Puts each share's usage into its pool, measured as that pool's plan measures it. Gives the plan
 * that prices it, which for a shared service is that of any pool not on the rule's own.
 */
export function measureUsage(
  draft: DraftCharge,
  rule: TariffRule,
  rulePlan: UsagePlan,
  context: PricingContext,
): UsagePlan {
  const {
    charge,
    gathered: { groups },
    shares,
    division,
  } = draft;

  if (!groups.some(hasUsage)) {
    const label = 'A credit with no usage earns nothing';
    charge.working.push({ title: rule.name, steps: [{ kind: 'revenue', label, amount: '0.00' }] });
    return rulePlan;
  }

  const inSetUp = context.planOf(rule.ratePlan);
  const current = inSetUp && isUsagePlan(inSetUp) ? inSetUp : rulePlan;
  const opening =
    current.pool === 'customer' ? current : (livePoolPlanFor(shares, rule, context) ?? current);
  const others = charge.shares.filter((share) => !shares.includes(share));
  const { snapshots } = context;
  let used = rulePlan;

  const divided = (of: Measure) => division.measure(of(groups), of);
  const measuredOn = remembering((plan: UsagePlan) => ({
    usage: divided((lines) => usageOn(plan, lines, rule)),
    lines: plan.perLine === undefined ? undefined : divided(linesWithUsageIn),
  }));

  for (const share of shares) {
    const { pool, plan } = poolFor(rule, opening, charge.serviceId ?? '', share.customer, context);

    // A service's own pool prices all its usage, so it must hear of that on other customers' rules.
    const isPartial = plan.pool !== 'customer' && others.length > 0;
    if (!isPartial && !division.reaches(share, hasUsage)) continue;

    const { usage, lines } = measuredOn(plan);
    if (isPartial && !shares.some((each) => each.pool === pool)) {
      share.otherUsage = sum(others.map(usage)).toFixed();
      if (lines) share.otherUsageLines = sum(others.map(lines)).toFixed();
    }

    share.pool = pool;
    share.planId = snapshots.idOf(plan);
    share.usage = usage(share).toFixed();
    if (lines) share.usageLines = lines(share).toFixed();
    if (share.days) share.byUsage = true;
    if (share.planId !== snapshots.idOf(rulePlan)) used = plan;
  }

  const quantityOf: Measure = (lines) => toPlanUnits(usageOn(used, lines, rule), used);
  charge.quantity = figure(quantityOf(groups));
  charge.unit = used.unit;
  shareQuantity(draft, quantityOf);

  return used;
}

export function shareQuantity({ charge, division }: DraftCharge, of: Measure): void {
  if (charge.quantity === null) return;

  const partFor = division.measure(decimal(charge.quantity), of);
  for (const share of charge.shares) share.quantity = partFor(share).toFixed();
}

export const linesWithUsageIn: Measure = (groups) =>
  sum(
    groups.map(({ linesWithUsage }) => {
      if (linesWithUsage === null)
        throw new Unpriceable('its pool has a fee for each line, so its file must be read again');
      return String(linesWithUsage);
    }),
  );

/** The plan of a pool that one of the charge's customers has open, whatever the plan has since become. */
export function livePoolPlanFor(
  shares: Share[],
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
export function usageOn(plan: UsagePlan, groups: LineGroup[], { name }: { name: string }): Decimal {
  const priced = `the plan ${name} prices ${plan.unit}`;

  return sum(
    groups.filter(hasUsage).map(({ quantity, unit, linesWithoutQuantity }) => {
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
