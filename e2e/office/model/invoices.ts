import { converted, includesTax, linesOf, linesOfFile, taxApart } from './lines';
import { cents, exact, total, ZERO } from './money';
import type { Batch, Charge, Invoice, Model } from './state';
import { taxPercentOf, termsOf } from './terms';

export const statedInvoices = (batch: Batch) =>
  batch.files.flatMap(({ invoices = [], since }) => invoices.map((it) => ({ ...it, since })));

const controlSum = (batch: Batch, lines) =>
  cents(total(lines, ({ net, gst }) => (includesTax(batch) ? net.plus(gst) : net)));

/** Rule 10. */
const addsUp = (batch: Batch, { invoices, lines }) =>
  total(invoices, (it: Invoice) => exact(it.total).minus(includesTax(batch) ? 0 : it.tax)).eq(
    controlSum(batch, lines),
  );

/** Rule 18: the batch's invoices with the lines that they are for, and the lines that have none. */
function invoicing(model: Model, batch: Batch) {
  const all = linesOf(model, batch);
  if (batch.invoice) return { bills: [{ invoices: [batch.invoice], lines: all }], others: [] };

  const files = batch.files.map((file) => ({
    invoices: file.invoices ?? [],
    lines: linesOfFile(batch, file).map((line) => taxApart(model, batch, line)),
  }));
  const bills = files.filter(({ invoices }) => invoices.length > 0);
  if (bills.length === 0) return { bills, others: all };

  const whole = { ...bills[0], lines: all };
  const [first, ...more] = statedInvoices(batch);
  const isAsIfKeyed = first.date && more.length === 0;

  if (isAsIfKeyed || (bills.length === 1 && !addsUp(batch, bills[0]) && addsUp(batch, whole)))
    return { bills: [whole], others: [] };

  return { bills, others: files.filter((it) => !bills.includes(it)).flatMap((it) => it.lines) };
}

export const meetsControlTotal = (model: Model, batch: Batch) =>
  invoicing(model, batch).bills.every((bill) => addsUp(batch, bill));

/** Rules 12 and 18. `stored` is what the batch has from the register. */
export function payableOf(model: Model, batch: Batch, stored: Charge[]) {
  if (!batch.type.supplier) return { total: ZERO, tax: ZERO };

  const { bills, others } = invoicing(model, batch);
  const sum = (items, field: string) =>
    converted(
      batch,
      total(items, (it) => it[field]),
    );

  const parts = bills.map(({ invoices }) => {
    const [{ ledgerTax, total: whole, tax }] = invoices;
    return ledgerTax
      ? { total: converted(batch, exact(whole).minus(tax)).plus(ledgerTax), tax: ledgerTax }
      : { total: sum(invoices, 'total'), tax: sum(invoices, 'tax') };
  });

  const unbilled = [...others, ...stored.map((it) => ({ net: it.unrounded ?? it.amount }))];
  parts.push({ total: sum(unbilled, 'net').plus(sum(others, 'gst')), tax: sum(others, 'gst') });

  return { total: total(parts, (it) => it.total), tax: total(parts, (it) => it.tax) };
}

/** The totals that a supplier would put on an invoice for these lines. */
export function totalsFor(model: Model, batch: Batch, lines, gstError = '0') {
  const taxOn = (line) =>
    line.tax || includesTax(batch)
      ? line.gst
      : line.net.times(taxPercentOf(termsOf(model, line.service, batch.period))).div(100);

  const tax = cents(total(lines, taxOn)).plus(gstError);
  const sum = controlSum(batch, lines);
  return { total: (includesTax(batch) ? sum : sum.plus(tax)).toFixed(2), tax: tax.toFixed(2) };
}
