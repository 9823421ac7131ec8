import { BatchRow, type Database } from '@preprocessor/database';
import { decimal, money, negated, sum } from '@preprocessor/pricing';
import type { BatchInput } from './batch-input';

/** What we owe the supplier, in the ledger's currency: the invoice, or else what the lines say. */
export async function payableOf(
  db: Database,
  { batch, groups, exchangeRate }: BatchInput,
): Promise<BatchRow['payable']> {
  if (batch.supplier === null) return { total: '0.00', tax: '0.00' };

  if (batch.reversesId) {
    const { payable } = await db.findOneByOrFail(BatchRow, { id: batch.reversesId });
    return { total: money(negated(payable.total)), tax: money(negated(payable.tax)) };
  }

  const converted = (amount: string) => money(decimal(amount).times(exchangeRate ?? '0'));
  if (batch.invoice)
    return { total: converted(batch.invoice.total), tax: converted(batch.invoice.tax) };

  const tax = converted(sum(groups.map((group) => group.tax)).toFixed());
  return { total: money(decimal(batch.totals.cost).plus(tax)), tax };
}
