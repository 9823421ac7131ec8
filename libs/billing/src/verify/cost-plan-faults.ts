import { isUsagePlan, type Plan } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { decimal, type Decimal, money, price, ZERO } from '@preprocessor/pricing';
import type { PricedCharge, Share } from '../charges/charge';
import type { PostedBatch } from '../charges/posted-batch';
import { termsOfCharge } from '../terms/held-terms';
import { Snapshots } from '../terms/snapshots';
import { ruleFor, type Tariff } from '../terms/tariffs';
import type { Portion } from '../terms/tenures';

/** A supplier's charge that is in no pool must earn what its plan makes of its cost. */
export async function faultsInCostPlans(
  { batch, charges }: PostedBatch,
  db: Database,
): Promise<string[]> {
  const onCost = charges.filter(({ kind, postedBefore }) =>
    kind === 'rebill'
      ? postedBefore !== null
      : (kind === 'charge' || kind === 'dispute') && batch.supplier !== null,
  );
  const tariffs = await new Snapshots().load<Tariff>(
    db,
    onCost.flatMap(({ tariffId }) => tariffId ?? []),
  );

  return onCost.flatMap((charge) => {
    const planFor = ({ customer }: Portion) =>
      ruleFor(tariffs.get(charge.tariffId ?? '') ?? [], charge.chargeType, customer)?.plan ??
      PASS_THROUGH;
    const [plan = PASS_THROUGH, ...others] = new Set(
      termsOfCharge(charge)?.allocation.map(planFor),
    );

    if (others.length === 0)
      return charge.shares.some(({ pool }) => pool) ? [] : faultsInWhole(charge, plan);
    if (charge.kind === 'rebill') return [];

    return charge.shares.flatMap((share) =>
      share.pool ? [] : faultsInShare(charge, share, planFor(share)),
    );
  });
}

const PASS_THROUGH: Plan = { model: 'pass-through' };

const priceOn = (plan: Plan, cost: Decimal) =>
  isUsagePlan(plan) ? ZERO : price(plan, cost).amount;

function faultsInWhole(
  { service, chargeType, cost, revenue, postedBefore }: PricedCharge,
  plan: Plan,
): string[] {
  const due = priceOn(plan, decimal(cost).plus(postedBefore?.cost ?? ZERO)).minus(
    postedBefore?.revenue ?? ZERO,
  );

  return due.eq(revenue)
    ? []
    : [`${service} ${chargeType} earns ${revenue}, and its plan gives ${money(due)}.`];
}

/** A share's cost and its price are each split from a whole, so each may be a cent out, twice on a catch-up. */
function faultsInShare(
  { service, chargeType }: PricedCharge,
  { customer, cost, revenue }: Share,
  plan: Plan,
): string[] {
  const due = priceOn(plan, decimal(cost));
  const allowed = priceOn(plan, decimal('0.03')).abs().plus('0.03');

  return due.minus(revenue).abs().lte(allowed)
    ? []
    : [
        `${service} ${chargeType} earns ${revenue} from ${customer}, whose plan gives about ${money(due)}.`,
      ];
}
