import { isDeepStrictEqual } from 'node:util';
import type { FieldChange, Invoice } from '@preprocessor/contracts';
import type { BatchRow, Database } from '@preprocessor/database';
import { dateName, money } from '@preprocessor/pricing';
import { changesBetween } from '../audit/changes-between';
import { wholeStatedInvoiceOf } from '../invoices/stated-invoices';
import { loadLineSets } from '../lines/line-sets';
import { loadOrganisation } from '../organisation';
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

  return changesToInvoice(db, before, batch.invoice);
}

const inCents = ({ total, tax, ledgerTax, ...rest }: Invoice): Invoice => ({
  ...rest,
  total: money(total),
  tax: money(tax),
  ...(ledgerTax && { ledgerTax: money(ledgerTax) }),
});

export async function changesToInvoice(
  db: Database,
  before: Invoice | null,
  after: Invoice | null,
): Promise<FieldChange[]> {
  const { taxName } = await loadOrganisation(db);
  return changesBetween(describe(before, taxName), describe(after, taxName));
}

const describe = (invoice: Invoice | null, taxName: string) => ({
  'Invoice number': invoice?.number,
  'Invoice date': invoice && dateName(invoice.date),
  'Invoice total': invoice && amountText(invoice.total),
  [`Invoice ${taxName}`]: invoice && amountText(invoice.tax),
  [`Invoice ${taxName} in our currency`]: invoice?.ledgerTax && amountText(invoice.ledgerTax),
});
