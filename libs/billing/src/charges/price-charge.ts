import { isUsagePlan, type UsagePlan } from '@preprocessor/contracts';
import { decimal, money, percentOf, periodName, sum, ZERO } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { joinDescriptions } from '../lines/sum-descriptions';
import { ruleFor, type Tariff, type TariffRule } from '../terms/tariffs';
import type { Portion, Terms } from '../terms/terms';
import type { PricedCharge, Share } from './charge';
import type { GatheredCharge } from './gather-charges';
import { livePoolPlanFor, measureUsage, usageLinesOf } from './measure-usage';
import { priceCost, priceOwnAmount, shareCost, type Standing } from './price-amounts';
import { type PricingContext, Unpriceable } from './pricing-context';

/** A charge with its cost and its lines, which earns nothing until it is priced. */
export function unpricedCharge(gathered: GatheredCharge, own: boolean): PricedCharge {
  const { identifier, service, chargeType, forPeriod, groups, lines, amount } = gathered;
  const quantities = groups.map(({ quantity }) => quantity).filter((quantity) => quantity !== null);
  const measured = quantities.length > 0 && groups.every(({ unit }) => unit === groups[0].unit);
  const dates = groups
    .flatMap(({ firstDate, lastDate }) => [firstDate ?? [], lastDate ?? []].flat())
    .sort();

  return {
    id: contentId(['charge', identifier, chargeType, ...(gathered.isCatchUp ? [forPeriod] : [])]),
    kind: 'charge',
    service: identifier,
    serviceId: service?.id ?? null,
    chargeType,
    forPeriod,
    description: joinDescriptions(groups.map(({ description }) => description)),
    dateFrom: dates[0] ?? null,
    dateTo: dates.at(-1) ?? null,
    lines,
    quantity: measured ? sum(quantities).toFixed() : null,
    unit: measured ? groups[0].unit : null,
    priced: false,
    ratePlan: null,
    ratePlanName: null,
    tariffId: null,
    cost: money(own ? ZERO : amount),
    revenue: '0.00',
    tax: '0.00',
    taxRate: '0',
    postedBefore: null,
    sources: {
      sums: groups.filter((it) => it.ordinal === null).map((it) => [it.setId, it.sumIndex]),
      lines: groups.flatMap((it) => (it.ordinal === null ? [] : [[it.setId, it.ordinal]])),
    },
    working: [],
    shares: [],
  };
}

/** Prices a cost outright. Usage is only measured here: its revenue comes from settling its pools. */
export function priceCharge(
  gathered: GatheredCharge,
  terms: Terms,
  context: PricingContext,
  standing: Standing[] = [],
): PricedCharge {
  const rule = ruleFor(terms.tariff, gathered.chargeType);
  if (rule?.plan === null) {
    throw new Unpriceable(`the plan ${rule.name} has no version for ${periodName(context.period)}`);
  }

  const charge = unpricedCharge(gathered, context.own);
  charge.priced = true;
  charge.tariffId = context.snapshots.idOf(terms.tariff);
  charge.taxRate = terms.taxRate;
  charge.shares = terms.allocation.map((portion, position) =>
    shareOf(charge, portion, position, terms),
  );

  const ruled = rule?.plan ?? { model: 'pass-through' };
  const pooled =
    rule && !terms.held && !isUsagePlan(ruled) ? livePoolPlanFor(charge, rule, context) : undefined;
  const plan = pooled ?? ruled;

  if (rule && (isUsagePlan(plan) || !context.own)) {
    charge.ratePlan = rule.ratePlan;
    charge.ratePlanName = rule.name;
  }

  shareCost(charge, standing);
  if (rule && isUsagePlan(plan))
    priceUsage(charge, gathered, terms.tariff, { ...rule, plan }, context);
  else if (context.own) priceOwnAmount(charge, gathered.amount, standing);
  else priceCost(charge, plan, standing);

  for (const share of charge.shares) {
    share.quantity =
      charge.quantity && percentOf(decimal(charge.quantity), share.percent).toFixed();
  }
  return charge;
}

const shareOf = (
  { lines }: PricedCharge,
  { customer, costCentre, percent }: Portion,
  position: number,
  { serviceType, taxCode }: Terms,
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
});

function priceUsage(
  charge: PricedCharge,
  gathered: GatheredCharge,
  tariff: Tariff,
  rule: TariffRule & { plan: UsagePlan },
  context: PricingContext,
) {
  const groups = usageLinesOf(gathered);

  if (groups.length === 0) {
    const label = 'A credit with no usage earns nothing';
    charge.working = [{ title: rule.name, steps: [{ kind: 'revenue', label, amount: '0.00' }] }];
  }

  // The stored tariff must show the plan that really priced the charge.
  const plan =
    groups.length > 0 ? measureUsage(charge, groups, rule, rule.plan, context) : rule.plan;
  if (plan === ruleFor(tariff, charge.chargeType)?.plan) return;
  charge.tariffId = context.snapshots.idOf(
    tariff.map((each) => (each.ratePlan === rule.ratePlan ? { ...each, plan } : each)),
  );
}
