import type { BatchRow } from '@preprocessor/database';
import { decimal, money, sum } from '@preprocessor/pricing';
import type { BatchInput } from './batch-input';

/** What we owe the supplier, in the ledger's currency: the invoice, or else what the lines say. */
export function payableOf(
  { batch, groups, exchangeRate }: BatchInput,
  cost: string,
): BatchRow['payable'] {
  if (batch.supplier === null) return { total: '0.00', tax: '0.00' };

  const converted = (amount: string) => money(decimal(amount).times(exchangeRate ?? '0'));
  if (batch.invoice)
    return { total: converted(batch.invoice.total), tax: converted(batch.invoice.tax) };

  const tax = converted(sum(groups.map((group) => group.tax)).toFixed());
  return { total: money(decimal(cost).plus(tax)), tax };
}
