import type { PoolEntry } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import type { PricedCharge, Share } from './charge';

/** Gives a holder a share, as yet of nothing, in the true-up for their service and charge type. */
export function addTrueUp(
  trueUps: Map<string, PricedCharge>,
  holder: PoolEntry,
  { ratePlan, ratePlanName, forPeriod }: PricedCharge,
  pool: Pick<Share, 'pool' | 'planId'>,
) {
  const { serviceId, service, chargeType, customer, costCentre, percent } = holder;
  const nothing = { quantity: null, lines: 0, cost: '0.00', revenue: '0.00', tax: '0.00' };

  // A shared service may be in two customers' pools, which are priced apart.
  const id = contentId(['true-up', serviceId, chargeType, pool.pool]);
  const charge = trueUps.get(id) ?? {
    id,
    kind: 'true-up',
    serviceId,
    service,
    chargeType,
    ratePlan,
    ratePlanName,
    ...nothing,
    forPeriod,
    description: 'True-up, since the usage or the plan of its pool has changed',
    dateFrom: null,
    dateTo: null,
    taxRate: holder.taxRate,
    postedBefore: null,
    terms: null,
    correctsId: null,
    withheld: null,
    unit: null,
    priced: true,
    tariffId: null,
    working: [],
    shares: [],
    sources: { sums: [], lines: [] },
  };
  // After a re-bill, two holders may have had one place in the allocation.
  let { position } = holder;
  while (charge.shares.some((each) => each.position === position)) position += 1;

  const share = {
    position,
    customer,
    costCentre,
    percent,
    ...pool,
    ...nothing,
    serviceType: holder.serviceType,
    taxCode: holder.taxCode,
    ...(holder.taxRate !== charge.taxRate && { taxRate: holder.taxRate }),
    usage: '0',
  };

  charge.shares.push(share);
  trueUps.set(id, charge);
  return { charge, share };
}
