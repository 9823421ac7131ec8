import { type Invoice, invoiceSchema } from '@preprocessor/contracts';
import type { BatchRow, LineSetRow } from '@preprocessor/database';
import { groupBy, money, sum } from '@preprocessor/pricing';
import { invoiceKeyOf } from './invoice-key';

/** Files that are held to one total: usually one invoice's, or the sum of several in one file. */
export interface StatedBill {
  files: [LineSetRow, ...LineSetRow[]];
  invoices: Partial<Invoice>[];
}

export const invoicesIn = ({ statedInvoice, furtherInvoices }: LineSetRow): Partial<Invoice>[] =>
  [statedInvoice, ...furtherInvoices].filter((invoice) => Object.keys(invoice).length > 0);

/** An invoice may span files, and each may state only some of it. */
export function statedBillsOf(sets: LineSetRow[]): StatedBill[] {
  const stating = sets.filter((set) => invoicesIn(set).length > 0);
  const byNumber = groupBy(stating, ({ statedInvoice }) =>
    statedInvoice.number ? invoiceKeyOf(statedInvoice.number) : JSON.stringify(statedInvoice),
  );

  return [...byNumber.values()].flatMap((files) => {
    const usual = files.find(({ statedInvoice }) => statedInvoice.total)?.statedInvoice.total;
    const byTotal = groupBy(files, ({ statedInvoice }) => statedInvoice.total ?? usual);

    return [...byTotal.values()].map((parts) => ({
      files: parts,
      invoices: [
        joined(parts),
        ...(parts.find((part) => part.furtherInvoices.length > 0)?.furtherInvoices ?? []),
      ],
    }));
  });
}

/** With no total to say otherwise, each file's rows of tax are its own part of the invoice's. */
function joined(files: LineSetRow[]): Partial<Invoice> {
  const parts = files.map(({ statedInvoice }) => statedInvoice);
  const whole = parts.reduce((earlier, part) => ({ ...part, ...earlier }), {});
  const isFromRows = files.every(
    ({ formatDefinition: format }) => format && 'columns' in format && !format.invoice?.tax,
  );

  return isFromRows && whole.tax && !whole.total
    ? { ...whole, tax: statedSum(parts, 'tax') }
    : whole;
}

const statedInvoicesOf = (sets: LineSetRow[]) =>
  statedBillsOf(sets).flatMap(({ invoices }) => invoices);

/** What the batch's files say of their invoice. Files that name different invoices say nothing. */
export function statedInvoiceOf(sets: LineSetRow[]): Partial<Invoice> {
  const [first = {}, ...others] = statedInvoicesOf(sets);
  return others.length === 0 ? first : {};
}

/** The same, if they say all that a person would key. */
export const wholeStatedInvoiceOf = (sets: LineSetRow[]): Invoice | null =>
  invoiceSchema.safeParse(statedInvoiceOf(sets)).data ?? null;

/** The invoices that a batch stands on (billing rule 18). */
export const invoicesOf = (
  { invoice }: Pick<BatchRow, 'invoice'>,
  sets: LineSetRow[],
): Partial<Invoice>[] => (invoice ? [invoice] : statedInvoicesOf(sets));

/** A keyed invoice takes the GST in our currency from a file that states the same invoice. */
export function withLedgerTax(invoice: Invoice, sets: LineSetRow[]): Invoice {
  const stated = statedInvoiceOf(sets);
  return { ledgerTax: stated.tax === invoice.tax ? stated.ledgerTax : undefined, ...invoice };
}

/** Undefined where none of the invoices states that part. */
export function statedSum(invoices: Partial<Invoice>[], part: 'total' | 'tax' | 'ledgerTax') {
  const values = invoices.flatMap((invoice) => invoice[part] ?? []);
  return values.length > 0 ? money(sum(values)) : undefined;
}
