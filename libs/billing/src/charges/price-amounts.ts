import type { Plan, Step } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import {
  decimal,
  type Decimal,
  groupBy,
  money,
  periodName,
  price,
  sum,
  taxOn,
  ZERO,
} from '@preprocessor/pricing';
import { isInput } from '../periods/is-input';
import { isSameHolder } from '../terms/tenures';
import type { BatchInput } from './batch-input';
import type { PricedCharge, Share } from './charge';
import { asDerivable, NO_RULE } from './derived-working';
import type { DraftCharge, Standing } from './draft-charge';
import type { GatheredCharge } from './gather-charges';

// Revenue that follows from an amount, and not from usage. Where a stored charge's month already
// has something standing, the month is priced and split whole, and each share is the difference.

export function setRevenue(
  { taxRate }: PricedCharge,
  share: Share,
  revenue: Decimal,
  tax = taxOn(revenue, share.taxCode, share.taxRate ?? taxRate),
): void {
  share.revenue = money(revenue);
  share.tax = money(tax);
}

const standingFor = (standing: Standing[], share: Share) =>
  standing.find((each) => isSameHolder(each, share));

const standingOf = ({ standing, shares }: DraftCharge, measure: 'cost' | 'revenue') =>
  sum(shares.map((share) => standingFor(standing, share)?.[measure] ?? ZERO));

export function shareCost(draft: DraftCharge, isOwn: boolean): void {
  const { charge, division, standing } = draft;

  if (standing.length > 0) {
    charge.postedBefore = {
      cost: money(standingOf(draft, 'cost')),
      revenue: money(standingOf(draft, 'revenue')),
    };
  }

  for (const [share, part] of division.money(monthsCost(charge), (amount) =>
    isOwn ? ZERO : amount,
  )) {
    share.cost = money(part.minus(standingFor(standing, share)?.cost ?? ZERO));
  }
}

const monthsCost = ({ cost, postedBefore }: PricedCharge) =>
  decimal(cost).plus(postedBefore?.cost ?? ZERO);

export function priceOwnAmount(draft: DraftCharge): void {
  const { charge, gathered } = draft;
  const steps = shareRevenue(draft, gathered.amount.plus(charge.postedBefore?.revenue ?? ZERO));

  charge.working.push({ title: 'Our own service, at its own amount', steps });
}

/** The whole cost is priced on the plan, and the draft's shares take their part of that. */
export function priceCost(draft: DraftCharge, plan: Plan, title = NO_RULE): void {
  const { amount, steps } = price(plan, monthsCost(draft.charge));
  const shared = shareRevenue(draft, amount, (cost) => price(plan, cost).amount);

  draft.charge.working.push(asDerivable({ title, steps: [...steps, ...shared] }));
}

function shareRevenue(
  draft: DraftCharge,
  whole: Decimal,
  priceOf?: (cost: Decimal) => Decimal,
): Step[] {
  const { charge, division, shares, standing } = draft;
  const parts = division.money(whole, priceOf).filter(([share]) => shares.includes(share));

  for (const [share, part] of parts) {
    const before = standingFor(standing, share);
    const taxBack = before && part.eq(ZERO) ? decimal(before.tax).neg() : undefined;
    setRevenue(charge, share, part.minus(before?.revenue ?? ZERO), taxBack);
  }

  const due = sum(parts.map(([, part]) => part));
  const posted = charge.postedBefore && standingOf(draft, 'revenue');
  const isPartial = shares.length < charge.shares.length;
  const steps: Step[] = [];

  if (posted || isPartial)
    steps.push({
      kind: 'price',
      label: `Price for ${periodName(charge.forPeriod)}`,
      amount: money(whole),
    });
  if (isPartial)
    steps.push({
      kind: 'share',
      label: 'Share of the customers on this price',
      amount: money(due),
    });
  if (posted) steps.push({ kind: 'posted', label: 'Already posted', amount: money(posted.neg()) });

  return [
    ...steps,
    { kind: 'revenue', label: 'Revenue', amount: money(due.minus(posted ?? ZERO)) },
  ];
}

/** Gives what live batches of the same type have posted for each charge of a stored batch. */
export async function loadStanding(
  db: Database,
  { batch, gathered }: Pick<BatchInput, 'batch' | 'gathered'>,
): Promise<(charge: GatheredCharge) => Standing[]> {
  if (batch.input !== 'automatic-stored') return () => [];

  const months = [...new Set(gathered.map(({ forPeriod }) => forPeriod))].sort();
  const rows = await query<Standing & { key: string }>(
    db,
    sql`SELECT concat_ws(' ', service_id, usage_period, charge_type) AS key, customer,
               cost_centre AS "costCentre", sum(cost) AS cost, sum(revenue) AS revenue, sum(tax) AS tax
        FROM batch b JOIN ledger_entry e ON b.id IN (e.batch_id, e.corrects_id)
        WHERE b.batch_type = ${batch.batchType} AND b.period >= ${months[0]} AND b.live
          AND b.reverses_id IS NULL AND ${isInput(sql`b`)}
          AND usage_period = ANY(${months}) AND pool IS NULL
          AND service_id = ANY(${gathered.flatMap(({ service }) => service?.id ?? [])})
        GROUP BY 1, 2, 3`,
  );
  const byCharge = groupBy(rows, ({ key }) => key);

  return ({ service, forPeriod, chargeType }) =>
    byCharge.get(`${service?.id ?? ''} ${forPeriod} ${chargeType}`) ?? [];
}
