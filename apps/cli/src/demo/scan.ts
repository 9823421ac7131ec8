import type { Invoice, KeyedLine } from '@preprocessor/contracts';
import { dateName } from '@preprocessor/pricing';
import type { DemoFile } from './demo-user';

const WIDTH = 58;

/** A one-page PDF of an invoice, in plain type, to stand for its scan. */
export function scanOf(supplier: string, invoice: Invoice, lines: KeyedLine[]): DemoFile {
  const entry = (text: string, amount: string) => text.padEnd(WIDTH - amount.length) + amount;

  const text = [
    supplier.toUpperCase(),
    '',
    entry(`Tax invoice ${invoice.number}`, dateName(invoice.date)),
    '-'.repeat(WIDTH),
    ...lines.flatMap(({ service, description, quantity, unit, rate, amount }) => [
      entry(description ?? '', amount),
      `  ${[service, quantity, unit, rate && `at ${rate}`].filter(Boolean).join(' ')}`,
    ]),
    '-'.repeat(WIDTH),
    entry('GST', invoice.tax),
    entry('Total due', invoice.total),
  ];

  return { name: `${invoice.number}.pdf`, content: pdfOf(text) };
}

/** The text must be ASCII with no brackets, so that a character is a byte and needs no escape. */
function pdfOf(text: string[]): string {
  const drawing = `BT /F 10 Tf 16 TL 36 560 Td ${text.map((line) => `(${line})'`).join(' ')} ET`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 420 595]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>',
    `<</Length ${drawing.length}>>\nstream\n${drawing}\nendstream`,
    '<</Type/Font/Subtype/Type1/BaseFont/Courier>>',
  ];

  let pdf = '%PDF-1.4\n';
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [position, object] of objects.entries()) {
    index += `${String(pdf.length).padStart(10, '0')} 00000 n \n`;
    pdf += `${position + 1} 0 obj\n${object}\nendobj\n`;
  }

  return `${pdf}${index}trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${pdf.length}\n%%EOF\n`;
}
