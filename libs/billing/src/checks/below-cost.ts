import { decimal, money, ZERO } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Check, SectionFacts } from './check';

/** A credit is left out: marking one up rightly gives back more than it cost. */
export const belowCost: Check<SectionFacts> = ({ type, charges }) =>
  charges.flatMap(({ id, priced, service, serviceId, chargeType, cost, revenue }) => {
    const loss = decimal(cost).minus(revenue);
    if (!priced || decimal(cost).lte(ZERO) || loss.lte(type.checks.ignoreBelow)) return [];

    return {
      severity: 'warning',
      code: 'below-cost',
      key: id,
      message: `${service} ${chargeType} earns ${amountText(revenue)}, which is below its cost of ${amountText(cost)}.`,
      service,
      serviceId,
      amount: money(loss),
    };
  });
