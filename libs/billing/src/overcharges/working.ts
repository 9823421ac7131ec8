import { decimal, groupBy, periodName, ZERO } from '@preprocessor/pricing';
import { amountIn } from '../lines/line-totals';
import { amountText, listed } from '../phrases';
import type { AuditedCharge, AuditedMonth } from './audit-charges';

type Reader = 'office' | 'supplier';

/**
 * What was billed beside what was agreed: for the months above contract, or all if none is. A
 * supplier is told neither our tolerance nor our batches' numbers.
 */
export function workingOf(charge: AuditedCharge, reader: Reader = 'office'): string {
  const { months, currency, exchangeRate } = charge;
  const above = months.filter(({ excess }) => excess.gt(ZERO));
  const alike = groupBy(above.length > 0 ? above : months, (month) => comparisonIn(month, reader));

  const sentences = [...alike].map(([comparison, its]) => {
    const names = listed(its.map(({ month }) => periodName(month)));
    return `For ${its.length > 1 ? 'each of ' : ''}${names}, ${comparison}.`;
  });
  if (exchangeRate !== '1')
    sentences.push(`Those amounts are in ${currency}, which is converted at ${exchangeRate}.`);

  return sentences.join(' ');
}

/** The same, with what is already in dispute, so that it accounts for the excess that is left. */
export const workingOfExcess = (charge: AuditedCharge): string =>
  charge.disputed.gt(ZERO)
    ? `${workingOf(charge)} ${amountText(charge.disputed)} is already disputed.`
    : workingOf(charge);

function comparisonIn(
  { billed, earlierBatches, answered, agreed, rate }: AuditedMonth,
  reader: Reader,
): string {
  const batches = `${earlierBatches.length > 1 ? 'batches' : 'batch'} ${listed(earlierBatches.map(String))}`;

  return [
    `${amountText(billed)} is billed`,
    earlierBatches.length > 0 && `counting ${reader === 'office' ? batches : 'earlier invoices'}`,
    'words' in agreed ? `and the contract gives ${agreed.words}` : `but ${agreed.obstacle}`,
    reader === 'office' &&
      decimal(rate.tolerance).gt(ZERO) &&
      `with a tolerance of ${amountText(rate.tolerance)}`,
    answered.gt(ZERO) && `and ${amountText(answered)} of the difference was raised before`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Why a charge cannot be held to its rate, if that is so. One that costs nothing is above no rate. */
export function obstacleTo({ months, groups }: AuditedCharge): string | undefined {
  const [obstacle] = months.flatMap(({ agreed }) => ('obstacle' in agreed ? agreed.obstacle : []));
  return obstacle && amountIn(groups).gt(ZERO) ? obstacle : undefined;
}
