import { isUsagePlan, type Plan } from '@preprocessor/contracts';
import {
  decimal,
  money,
  percentOf,
  periodName,
  price,
  split,
  sum,
  taxOn,
  ZERO,
  type Decimal,
} from '@preprocessor/pricing';
import { contentId } from '../content-id';
import type { PricedCharge, Share } from './charge';
import type { KnownService } from './find-services';
import type { GatheredCharge } from './gather-charges';
import { measureUsage } from './measure-usage';
import { Unpriceable, type PricingContext } from './pricing-context';
import { ruleFor, type TariffRule } from './tariffs';
import type { Terms } from './terms';

/** A charge with its cost and its lines, which earns nothing until it is priced. */
export function unpricedCharge(gathered: GatheredCharge, own: boolean): PricedCharge {
  const { identifier, service, chargeType, groups, lines, amount } = gathered;
  const quantities = groups.map(({ quantity }) => quantity).filter((quantity) => quantity !== null);
  const measured = quantities.length > 0 && groups.every(({ unit }) => unit === groups[0].unit);

  return {
    id: contentId(['charge', identifier, chargeType]),
    kind: 'charge',
    service: identifier,
    serviceId: service?.id ?? null,
    chargeType,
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
  service: KnownService,
  terms: Terms,
  context: PricingContext,
): PricedCharge {
  const rule = ruleFor(terms.tariff, gathered.chargeType);
  if (rule?.plan === null) {
    throw new Unpriceable(
      `the plan ${rule.name} has no version for ${periodName(context.period)}${terms.fixed ? ', as it stood when the service was first posted for that month. Reverse those batches to use a newer plan' : ''}`,
    );
  }

  const charge = unpricedCharge(gathered, context.own);
  charge.priced = true;
  charge.tariffId = context.snapshots.idOf(terms.tariff);
  charge.shares = shareCost(charge, service, terms);

  if (rule && isUsagePlan(rule.plan)) measureUsage(charge, gathered, rule, rule.plan, context);
  else if (context.own) priceAmount(charge, gathered.amount);
  else priceCost(charge, rule, rule?.plan ?? { model: 'pass-through' });

  for (const share of charge.shares) {
    share.quantity =
      charge.quantity && percentOf(decimal(charge.quantity), share.percent).toFixed();
  }
  return charge;
}

export function setRevenue(share: Share, revenue: Decimal): void {
  share.revenue = money(revenue);
  share.tax = money(taxOn(revenue, share.taxCode));
}

const byPercent = ({ percent }: { percent: string }) => decimal(percent);

function shareCost({ cost, lines }: PricedCharge, service: KnownService, terms: Terms): Share[] {
  return split(decimal(cost), terms.allocation, byPercent).map(([portion, part], position) => ({
    position,
    customer: portion.customer,
    costCentre: portion.costCentre,
    percent: portion.percent,
    serviceType: service.serviceType,
    taxCode: service.taxCode,
    quantity: null,
    cost: money(part),
    revenue: '0.00',
    tax: '0.00',
    lines,
    pool: null,
    planId: null,
    usage: null,
  }));
}

function shareRevenue(charge: PricedCharge, revenue: Decimal) {
  for (const [share, part] of split(revenue, charge.shares, byPercent)) setRevenue(share, part);
  return { kind: 'revenue', label: 'Revenue', amount: money(revenue) } as const;
}

function priceAmount(charge: PricedCharge, amount: Decimal) {
  charge.working = [
    { title: 'Our own service, at its own amount', steps: [shareRevenue(charge, amount)] },
  ];
}

function priceCost(charge: PricedCharge, rule: TariffRule | undefined, plan: Plan) {
  const { amount, steps } = price(plan, decimal(charge.cost));

  charge.ratePlan = rule?.ratePlan ?? null;
  charge.ratePlanName = rule?.name ?? null;
  charge.working = [
    { title: rule?.name ?? 'No price rule', steps: [...steps, shareRevenue(charge, amount)] },
  ];
}
