import type { UblFormat } from '@preprocessor/contracts';
import type { Content } from '../bytes/unpack';
import type { Reading } from '../reading';
import { type EInvoice, termOf } from '../ubl/e-invoice';
import { InvoiceLines } from '../ubl/invoice-lines';
import { openEInvoice } from '../ubl/open-e-invoice';
import { paymentWarnings } from '../ubl/payment-warnings';
import { shareTax, type TaxedLine } from '../ubl/share-tax';
import { elementsAt, textIn } from '../ubl/xml-tree';
import { agrees, sum } from '../values/decimal';

/** A row is a line's place in the document. Allowances and charges on the whole follow the lines. */
function readRows(document: EInvoice, format: UblFormat, reading: Reading): TaxedLine[] {
  const { root, syntax } = document;
  const maker = new InvoiceLines(document, format, reading.invoice.date);
  for (const finding of document.takeFindings()) reading.error(finding);

  const lines = syntax.lines(root);
  return [...lines, ...elementsAt(root, syntax.adjustments)].flatMap((element, index) => {
    const row = index + 1;
    const taxed =
      index < lines.length
        ? maker.fromLine(element, row)
        : maker.fromAllowanceOrCharge(element, row);

    const findings = document.takeFindings();
    if (findings.length === 0) return [taxed];

    reading.fail(...findings.map((finding) => ({ ...finding, row })));
    return [];
  });
}

function taxByCategory(document: EInvoice): Map<string, string> {
  const { syntax } = document;
  const taxes = new Map<string, string>();

  for (const subtotal of elementsAt(document.taxTotal, syntax.taxTotal.subtotals)) {
    const { category } = document.taxCategory(subtotal, syntax.subtotal.category);
    const tax = document.figure(subtotal, syntax.subtotal.amount) ?? '0';
    taxes.set(category, sum([taxes.get(category) ?? '0', tax]));
  }
  return taxes;
}

function checkTotal(reading: Reading, path: string, stated: string | null, parts: string[]): void {
  const exact = sum(parts);
  if (stated === null || agrees(stated, exact)) return;

  const name = termOf(path);
  const message = `The invoice's ${name} is ${stated}, but its parts add up to ${exact}.`;
  reading.error({ code: 'total-disagrees', column: name, message });
}

/** Reads an e-invoice, whether it is UBL or CII. */
export async function readUbl(content: Content, format: UblFormat, reading: Reading) {
  const document = await openEInvoice(content, format.encoding, reading.detected);

  const { root, syntax } = document;
  const { totals } = syntax;
  const { invoice } = reading;
  reading.currency = document.currency;
  reading.supplierAbn = document.supplierAbn;
  invoice.number = textIn(root, syntax.number);
  invoice.date = document.date(root, syntax.issueDate);
  invoice.tax = document.tax;
  reading.restatedTax = document.restatedTax;
  invoice.total = document.figure(root, totals.includingTax);
  for (const warning of paymentWarnings(document)) reading.warn(warning);

  const excludingTax = document.figure(root, totals.excludingTax);
  const taxes = taxByCategory(document);
  const lines = readRows(document, format, reading);

  if (!reading.hasErrors) {
    const amounts = lines.map(({ line }) => line.amount);
    checkTotal(reading, totals.excludingTax, excludingTax, amounts);
    shareTax(lines, taxes, invoice.tax ?? '0');
  }
  if (!reading.hasErrors) {
    const parts = [...lines.map(({ line }) => line.amount), invoice.tax ?? '0'];
    checkTotal(reading, totals.includingTax, invoice.total, parts);
    if (taxes.size > 0)
      checkTotal(reading, syntax.taxTotal.amount, invoice.tax, [...taxes.values()]);
  }

  for (const { line } of lines) {
    reading.keep(line);
    await reading.handOn();
  }
}
