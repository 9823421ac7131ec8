import type { FieldChange, Invoice } from '@preprocessor/contracts';
import type { BatchRow } from '@preprocessor/database';
import { dateName, money } from '@preprocessor/pricing';
import { changesBetween } from '../audit/changes-between';
import { amountText } from '../phrases';

/** An invoice number as it is compared: without case, spaces or punctuation. */
export const invoiceKeyOf = (number: string): string =>
  number
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export function keyInvoice(batch: BatchRow, invoice: Invoice | null): FieldChange[] {
  const before = describe(batch.invoice);
  batch.invoice = invoice && { ...invoice, total: money(invoice.total), tax: money(invoice.tax) };

  const key = invoice && invoiceKeyOf(invoice.number);
  if (key !== batch.invoiceKey) {
    batch.invoiceKey = key;
    batch.invoiceKeyedAt = new Date();
  }

  return changesBetween(before, describe(invoice));
}

const describe = (invoice: Invoice | null) => ({
  'Invoice number': invoice?.number,
  'Invoice date': invoice && dateName(invoice.date),
  'Invoice total': invoice && amountText(invoice.total),
  'Invoice GST': invoice && amountText(invoice.tax),
});
