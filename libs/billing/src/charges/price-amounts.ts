import type { Plan, Step } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import {
  type Decimal,
  decimal,
  groupBy,
  money,
  negated,
  periodName,
  price,
  split,
  sum,
  taxOn,
  ZERO,
} from '@preprocessor/pricing';
import type { BatchInput } from './batch-input';
import type { PricedCharge, Share } from './charge';
import type { GatheredCharge } from './gather-charges';

// Revenue that follows from an amount, and not from usage. Where a stored charge's month already
// has something standing, the month is priced and split whole, and each share is the difference.

/** What one customer and cost centre have been charged for a service, charge type and month. */
export type Standing = Pick<Share, 'customer' | 'costCentre' | 'cost' | 'revenue' | 'tax'>;

export function setRevenue(
  { taxRate }: PricedCharge,
  share: Share,
  revenue: Decimal,
  tax = taxOn(revenue, share.taxCode, taxRate),
): void {
  share.revenue = money(revenue);
  share.tax = money(tax);
}

const byPercent = ({ percent }: Share) => decimal(percent);

const standingFor = (standing: Standing[], { customer, costCentre }: Share) =>
  standing.find((each) => each.customer === customer && each.costCentre === costCentre);

export function shareCost(charge: PricedCharge, standing: Standing[]): void {
  if (standing.length > 0) {
    const total = (measure: 'cost' | 'revenue') =>
      money(sum(charge.shares.map((share) => standingFor(standing, share)?.[measure] ?? ZERO)));
    charge.postedBefore = { cost: total('cost'), revenue: total('revenue') };
  }

  for (const [share, part] of split(monthsCost(charge), charge.shares, byPercent)) {
    share.cost = money(part.minus(standingFor(standing, share)?.cost ?? ZERO));
  }
}

const monthsCost = ({ cost, postedBefore }: PricedCharge) =>
  decimal(cost).plus(postedBefore?.cost ?? ZERO);

export function priceOwnAmount(charge: PricedCharge, amount: Decimal, standing: Standing[]): void {
  const steps = shareRevenue(charge, amount.plus(charge.postedBefore?.revenue ?? ZERO), standing);
  charge.working = [{ title: 'Our own service, at its own amount', steps }];
}

export function priceCost(charge: PricedCharge, plan: Plan, standing: Standing[]): void {
  const { amount, steps } = price(plan, monthsCost(charge));
  const title = charge.ratePlanName ?? 'No price rule';

  charge.working = [{ title, steps: [...steps, ...shareRevenue(charge, amount, standing)] }];
}

function shareRevenue(charge: PricedCharge, whole: Decimal, standing: Standing[]): Step[] {
  for (const [share, part] of split(whole, charge.shares, byPercent)) {
    const before = standingFor(standing, share);
    const taxBack = before && part.eq(ZERO) ? decimal(before.tax).neg() : undefined;
    setRevenue(charge, share, part.minus(before?.revenue ?? ZERO), taxBack);
  }

  const posted = charge.postedBefore?.revenue;
  const revenue: Step = {
    kind: 'revenue',
    label: 'Revenue',
    amount: money(whole.minus(posted ?? ZERO)),
  };
  if (posted === undefined) return [revenue];

  return [
    { kind: 'price', label: `Price for ${periodName(charge.forPeriod)}`, amount: money(whole) },
    { kind: 'posted', label: 'Already posted', amount: money(negated(posted)) },
    revenue,
  ];
}

/** Gives what live batches of the same type have posted for each charge of a stored batch. */
export async function loadStanding(
  db: Database,
  { batch, gathered }: BatchInput,
): Promise<(charge: GatheredCharge) => Standing[]> {
  if (batch.input !== 'automatic-stored') return () => [];

  const months = [...new Set(gathered.map(({ forPeriod }) => forPeriod))].sort();
  const rows = await query<Standing & { key: string }>(
    db,
    sql`SELECT concat_ws(' ', service_id, usage_period, charge_type) AS key, customer,
               cost_centre AS "costCentre", sum(cost) AS cost, sum(revenue) AS revenue, sum(tax) AS tax
        FROM batch b JOIN ledger_entry e ON e.batch_id = b.id
        WHERE b.batch_type = ${batch.batchType} AND b.period >= ${months[0]} AND b.live
          AND b.reverses_id IS NULL AND usage_period = ANY(${months}) AND pool IS NULL
        GROUP BY 1, 2, 3`,
  );
  const byCharge = groupBy(rows, ({ key }) => key);

  return ({ service, forPeriod, chargeType }) =>
    byCharge.get(`${service?.id ?? ''} ${forPeriod} ${chargeType}`) ?? [];
}
