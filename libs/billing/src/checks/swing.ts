import { decimal, money, percentOf, ZERO } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Check, SectionFacts } from './check';
import { amountsByService } from './service-months';

/** A service whose month is far from its usual, both in proportion and in money. */
export const swing: Check<SectionFacts> = ({ batch, type, charges, serviceMonths }) => {
  const { swingPercent, swingAmount } = type.checks;
  const amounts = amountsByService(batch, charges);

  return serviceMonths.flatMap(({ serviceId, service, thisMonth, usual }) => {
    const month = amounts.get(serviceId)?.plus(thisMonth ?? ZERO);
    if (!month || usual === null) return [];

    const change = month.minus(usual);
    const allowed = percentOf(decimal(usual).abs(), swingPercent);
    if (change.abs().lte(swingAmount) || change.abs().lte(allowed)) return [];

    const movement = `${amountText(change.abs())} ${change.gt(ZERO) ? 'above' : 'below'}`;
    return {
      severity: 'warning',
      code: 'swing',
      key: serviceId,
      message: `${service} comes to ${amountText(month)} this month, ${movement} its recent average of ${amountText(usual)}.`,
      service,
      serviceId,
      amount: money(change),
    };
  });
};
