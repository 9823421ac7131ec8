import { addMonths, decimal, firstDay, periodName } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Check, PricedFacts } from './check';

/** A service that was billed last month, is still active, and has not been billed this month. */
export const serviceMissing: Check<PricedFacts> = ({ batch, type, services, serviceMonths }) => {
  // Each such invoice is for one service, so it says nothing about the others.
  if (batch.input === 'single-manual') return [];

  const present = new Set([...services.values()].map(({ id }) => id));
  const first = firstDay(batch.period);
  const previous = periodName(addMonths(batch.period, -1));

  return serviceMonths.flatMap((months) => {
    const { serviceId, service, activeTo, thisMonth, lastMonth } = months;
    if (lastMonth === null || thisMonth !== null || present.has(serviceId)) return [];
    if ((activeTo ?? first) < first || decimal(lastMonth).abs().lt(type.checks.ignoreBelow))
      return [];

    return {
      severity: 'warning',
      code: 'service-missing',
      key: serviceId,
      message: `${service} was billed ${amountText(lastMonth)} for ${previous}, and is not in this batch.`,
      service,
      serviceId,
      amount: lastMonth,
    };
  });
};
