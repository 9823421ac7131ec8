import { groupBy, sum } from '@preprocessor/pricing';
import type { PricedCharge } from '../charges/charge';
import type { PostedPool } from '../charges/pools';
import type { PricingContext } from '../charges/pricing-context';

/** A pool's last entry names its plan, so every share must name the one that the pool is left on. */
export function followPlans(
  charges: PricedCharge[],
  posted: Map<string, PostedPool>,
  { plans, snapshots }: Pick<PricingContext, 'plans' | 'snapshots'>,
): void {
  for (const share of charges.flatMap(({ shares }) => shares)) {
    const before = posted.get(share.pool ?? '')?.plan;
    const plan = plans.get(share.pool ?? '') ?? before;
    if (share.pool === null || !plan) continue;

    plans.set(share.pool, plan);
    share.planId = snapshots.idOf(plan);
    if (before && snapshots.idOf(before) !== share.planId) share.byUsage = true;
  }
}

/** A pool gives a holder's whole difference to their last share, so their quantity is shown there too. */
export function gatherQuantities(charges: PricedCharge[]): void {
  const pooled = charges.flatMap(({ serviceId, chargeType, shares }) =>
    shares.filter(({ pool }) => pool !== null).map((share) => ({ serviceId, chargeType, share })),
  );
  const byHolder = groupBy(pooled, ({ serviceId, chargeType, share }) =>
    JSON.stringify([
      serviceId,
      chargeType,
      share.pool,
      share.customer,
      share.costCentre,
      share.serviceType,
      share.taxCode,
      share.taxRate,
    ]),
  );

  for (const own of byHolder.values()) {
    const quantities = own.flatMap(({ share }) => share.quantity ?? []);
    const whole = quantities.length === own.length ? sum(quantities).toFixed() : null;

    own.forEach(({ share }, at) => (share.quantity = at === own.length - 1 ? whole : null));
  }
}
