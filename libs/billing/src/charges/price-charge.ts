import { isUsagePlan, type Plan } from '@preprocessor/contracts';
import { decimal, groupBy, periodName, ZERO } from '@preprocessor/pricing';
import { quantityIn } from '../lines/line-totals';
import { storedTermsOf, type Terms } from '../terms/held-terms';
import { ruleFor, type TariffRule } from '../terms/tariffs';
import { daysHeld, type Portion } from '../terms/tenures';
import type { PricedCharge, Share } from './charge';
import { byPercent } from './division';
import { byDays, explainMove } from './division-by-days';
import type { DraftCharge, Standing } from './draft-charge';
import { type GatheredCharge, isWhollyWithheld } from './gather-charges';
import { livePoolPlanFor, measureUsage, shareQuantity } from './measure-usage';
import { priceCost, priceOwnAmount, shareCost } from './price-amounts';
import { type PricingContext, Unpriceable } from './pricing-context';
import { unpricedCharge } from './unpriced-charge';

/** Prices a cost outright. Usage is only measured here: its revenue comes from settling its pools. */
export function priceCharge(
  gathered: GatheredCharge,
  terms: Terms,
  context: PricingContext,
  standing: Standing[] = [],
): PricedCharge {
  const charge = unpricedCharge(gathered, context.own);
  charge.priced = true;
  charge.taxRate = terms.taxRate;
  charge.shares = terms.allocation.map((portion, position) =>
    shareOf(charge, portion, position, terms),
  );

  const { parts, withheldParts = [] } = gathered;
  const { tenures } = terms;
  const division =
    tenures && parts
      ? byDays(charge.shares, parts, withheldParts, tenures)
      : byPercent(charge.shares);
  const draft = { charge, gathered, division, standing, shares: charge.shares };
  const ruleOf = ({ customer }: Share) => ruleFor(terms.tariff, charge.chargeType, customer);

  if (tenures && parts)
    charge.working.push(explainMove(parts, withheldParts, tenures, charge.unit));
  shareCost(draft, context.own);
  shareQuantity(draft, quantityIn);

  // The stored tariff must show the plans that really priced the charge.
  let { tariff } = terms;
  for (const shares of groupBy(charge.shares, (share) => ruleOf(share)?.ratePlan).values()) {
    const rule = ruleOf(shares[0]);
    const plan = priceOnRule(
      { charge, gathered, division, standing, shares },
      rule,
      terms,
      context,
    );
    if (rule && plan !== rule.plan)
      tariff = tariff.map((each) => (each.ratePlan === rule.ratePlan ? { ...each, plan } : each));
  }
  charge.tariffId = context.snapshots.idOf(tariff);

  if (tenures || isWhollyWithheld(gathered)) {
    const isReached = (share: Share) => !isWhollyWithheld(gathered) && division.reaches(share);

    charge.terms = storedTermsOf(terms);
    charge.shares = charge.shares.filter((share) => isReached(share) || !isEmpty(share));
  }

  return charge;
}

export const isEmpty = ({ pool, cost, revenue, tax }: Share) =>
  pool === null && [cost, revenue, tax].every((amount) => decimal(amount).eq(ZERO));

/** Gives the plan that it used, which is an open pool's where the shares join one. */
function priceOnRule(
  draft: DraftCharge,
  rule: TariffRule | undefined,
  { held }: Terms,
  context: PricingContext,
): Plan {
  const { charge } = draft;
  if (rule?.plan === null) {
    throw new Unpriceable(`the plan ${rule.name} has no version for ${periodName(context.period)}`);
  }

  const ruled = rule?.plan ?? { model: 'pass-through' };
  const pooled =
    rule && !held && !isUsagePlan(ruled) ? livePoolPlanFor(draft.shares, rule, context) : undefined;
  const plan = pooled ?? ruled;

  if (rule && (isUsagePlan(plan) || !context.own)) {
    charge.ratePlan ??= rule.ratePlan;
    charge.ratePlanName =
      charge.ratePlanName === null ? rule.name : `${charge.ratePlanName}; ${rule.name}`;
  }

  if (rule && isUsagePlan(plan) && context.leavesUsage) {
    const label = 'Revenue on a usage plan stands';
    charge.working.push({ title: rule.name, steps: [{ kind: 'revenue', label, amount: '0.00' }] });
    return plan;
  }
  if (rule && isUsagePlan(plan)) return measureUsage(draft, rule, plan, context);

  if (context.own) priceOwnAmount(draft);
  else priceCost(draft, plan, rule?.name);

  return plan;
}

const shareOf = (
  { lines }: PricedCharge,
  { customer, costCentre, percent }: Portion,
  position: number,
  { serviceType, taxCode, tenures }: Terms,
): Share => ({
  position,
  customer,
  costCentre,
  percent,
  serviceType,
  taxCode,
  quantity: null,
  cost: '0.00',
  revenue: '0.00',
  tax: '0.00',
  lines,
  pool: null,
  planId: null,
  usage: null,
  days: tenures && daysHeld(tenures, { customer, costCentre, percent }),
});
