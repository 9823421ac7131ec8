import type { FormatDefinition } from '@preprocessor/contracts';
import iconv from 'iconv-lite';
import { atMost, tooLarge } from '../bytes/blocks';
import { decode } from '../bytes/decode';
import type { Content } from '../bytes/unpack';
import { LIMITS } from '../limits';
import type { Reading } from '../reading';
import { shareTax, type TaxedLine } from '../ubl/share-tax';
import { UblDocument } from '../ubl/ubl-document';
import { UblLines } from '../ubl/ubl-lines';
import { childrenOf, parseXml, textIn } from '../ubl/xml-tree';
import { UnreadableFile } from '../unreadable-file';
import { agrees, sum } from '../values/decimal';

/** Unicode and Western encodings are told from the bytes, as editors leave declarations stale. */
function declaredEncoding(head: Buffer): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString('latin1', 0, 200))?.[1];
  if (name === undefined || /^(?:utf|ucs)|ascii|1252$|8859-1$/i.test(name)) return undefined;
  return iconv.encodingExists(name) ? name.toLowerCase() : undefined;
}

/** A row is a line's place in the document. Allowances and charges on the whole follow the lines. */
function readRows(document: UblDocument, reading: Reading): TaxedLine[] {
  const { root } = document;
  const maker = new UblLines(document, reading.invoice.date);
  for (const finding of document.takeFindings()) reading.error(finding);

  const lines = root.children.filter(({ name }) => /^(?:Invoice|CreditNote)Line$/.test(name));
  return [...lines, ...childrenOf(root, 'AllowanceCharge')].flatMap((element, index) => {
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

function taxByCategory(document: UblDocument): Map<string, string> {
  const taxes = new Map<string, string>();

  for (const subtotal of childrenOf(document.taxTotal, 'TaxSubtotal')) {
    const { category } = document.taxCategory(subtotal, 'TaxCategory');
    const tax = document.figure(subtotal, 'TaxAmount') ?? '0';
    taxes.set(category, sum([taxes.get(category) ?? '0', tax]));
  }
  return taxes;
}

function checkTotal(reading: Reading, name: string, stated: string | null, parts: string[]): void {
  const exact = sum(parts);
  if (stated === null || agrees(stated, exact)) return;

  const message = `The invoice's ${name} is ${stated}, but its parts add up to ${exact}.`;
  reading.error({ code: 'total-disagrees', column: name, message });
}

export async function readUbl(content: Content, format: FormatDefinition, reading: Reading) {
  if (content.isWorkbook)
    throw new UnreadableFile('wrong-kind', 'This is a workbook, not a UBL invoice.');

  const refusal = tooLarge('The XML', 'Ask the supplier for smaller invoices, or for CSV.');
  const limited = { ...content, read: () => atMost(content.read(), LIMITS.xmlBytes, refusal) };
  const encoding = format.encoding ?? declaredEncoding(content.head);
  const document = new UblDocument(await parseXml(decode(limited, encoding, reading.detected)));

  const { root } = document;
  const { invoice } = reading;
  reading.currency = document.currency;
  reading.supplierAbn = document.supplierAbn;
  invoice.number = textIn(root, 'ID');
  invoice.date = document.date(root, 'IssueDate');
  invoice.tax = document.figure(
    document.taxTotal,
    'TaxAmount',
    Boolean(textIn(root, 'TaxTotal/TaxAmount')),
  );
  reading.restatedTax = document.restatedTax;
  invoice.total = document.figure(root, 'LegalMonetaryTotal/TaxInclusiveAmount');

  const excludingTax = document.figure(root, 'LegalMonetaryTotal/TaxExclusiveAmount');
  const taxes = taxByCategory(document);
  const lines = readRows(document, reading);

  if (!reading.hasErrors) {
    const amounts = lines.map(({ line }) => line.amount);
    checkTotal(reading, 'TaxExclusiveAmount', excludingTax, amounts);
    shareTax(lines, taxes, invoice.tax ?? '0');
  }
  if (!reading.hasErrors) {
    const parts = [...lines.map(({ line }) => line.amount), invoice.tax ?? '0'];
    checkTotal(reading, 'TaxInclusiveAmount', invoice.total, parts);
    if (taxes.size > 0) checkTotal(reading, 'TaxAmount', invoice.tax, [...taxes.values()]);
  }

  for (const { line } of lines) {
    reading.keep(line);
    await reading.handOn();
  }
}
