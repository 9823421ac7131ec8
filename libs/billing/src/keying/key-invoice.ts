import { isDeepStrictEqual } from 'node:util';
import type { FieldChange, Invoice } from '@preprocessor/contracts';
import type { BatchRow, Database } from '@preprocessor/database';
import { dateName, money } from '@preprocessor/pricing';
import { changesBetween } from '../audit/changes-between';
import { wholeStatedInvoiceOf } from '../invoices/stated-invoices';
import { loadLineSets } from '../lines/line-sets';
import { amountText } from '../phrases';

/** Keying what the files state, or nothing, leaves the invoice to follow them. */
export async function keyInvoice(
  db: Database,
  batch: BatchRow,
  invoice: Invoice | null,
): Promise<FieldChange[]> {
  const before = batch.invoice;
  const stated = wholeStatedInvoiceOf(await loadLineSets(db, batch.id));
  const keyed = invoice && inCents(invoice);

  batch.invoiceKeyed = keyed !== null && !isDeepStrictEqual({ ...stated, ...keyed }, stated);
  batch.invoice = batch.invoiceKeyed ? keyed : stated;

  return changesToInvoice(before, batch.invoice);
}

const inCents = ({ total, tax, ledgerTax, ...rest }: Invoice): Invoice => ({
  ...rest,
  total: money(total),
  tax: money(tax),
  ...(ledgerTax && { ledgerTax: money(ledgerTax) }),
});

export const changesToInvoice = (before: Invoice | null, after: Invoice | null): FieldChange[] =>
  changesBetween(describe(before), describe(after));

const describe = (invoice: Invoice | null) => ({
  'Invoice number': invoice?.number,
  'Invoice date': invoice && dateName(invoice.date),
  'Invoice total': invoice && amountText(invoice.total),
  'Invoice GST': invoice && amountText(invoice.tax),
  'Invoice GST in our currency': invoice?.ledgerTax && amountText(invoice.ledgerTax),
});
