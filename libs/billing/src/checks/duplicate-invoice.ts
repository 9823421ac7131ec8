import { groupBy } from '@preprocessor/pricing';
import { invoiceKeyOf } from '../invoices/invoice-key';
import { findEarlierUses, invoiceNumbersOf } from '../invoices/invoice-numbers';
import { statedBillsOf } from '../invoices/stated-invoices';
import type { Check } from './check';

export const duplicateInvoice: Check = async ({ db, batch, sets }) => {
  const numbers = invoiceNumbersOf(batch, sets);
  if (numbers.size === 0) return [];

  const own = batch.invoice && invoiceKeyOf(batch.invoice.number);
  const whose = batch.supplier === null ? 'Our invoice' : "This supplier's invoice";
  const duplicate = {
    severity: 'error',
    code: 'duplicate-invoice',
    field: 'invoice.number',
    amount: batch.totals.cost,
    overridable: true,
  } as const;

  const elsewhere = (await findEarlierUses(db, batch, [...numbers.keys()])).map(
    ({ key, ...otherBatch }) => ({
      ...duplicate,
      key: key === own ? otherBatch.id : `${otherBatch.id} ${key}`,
      message: `${whose} ${numbers.get(key) ?? key} is already in batch ${otherBatch.number}.`,
      otherBatch,
    }),
  );

  const stated = statedBillsOf(sets).flatMap(({ invoices }) =>
    invoices.flatMap(({ number }) => number ?? []),
  );
  const here = [...groupBy(stated, invoiceKeyOf)]
    .filter(([, uses]) => uses.length > 1)
    .map(([key, [number]]) => ({
      ...duplicate,
      key,
      message: `${whose} ${number} is in more than one of this batch's files.`,
    }));

  return [...elsewhere, ...here];
};
