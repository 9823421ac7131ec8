import { decimal, groupBy, money, percentOf, sum, ZERO } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Check, SectionFacts } from './check';

/** A service whose month is far from its usual, both in proportion and in money. */
export const swing: Check<SectionFacts> = ({ batch, type, charges, serviceMonths }) => {
  const { swingPercent, swingAmount } = type.checks;
  const measure = batch.supplier === null ? 'revenue' : 'cost';
  const months = new Map(serviceMonths.map((each) => [each.serviceId, each]));
  const byService = groupBy(
    charges.filter(({ kind, forPeriod }) => kind === 'charge' && forPeriod === batch.period),
    ({ serviceId }) => serviceId ?? '',
  );

  return [...byService].flatMap(([serviceId, own]) => {
    const { thisMonth, usual } = months.get(serviceId) ?? {};
    if (!usual) return [];

    const [{ service }] = own;
    const month = sum(own.map((charge) => charge[measure])).plus(thisMonth ?? ZERO);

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
