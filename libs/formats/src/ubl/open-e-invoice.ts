import type { DetectedSettings } from '@preprocessor/contracts';
import { atMost, tooLarge } from '../bytes/blocks';
import { declaredEncoding } from '../bytes/declared-encoding';
import { decode } from '../bytes/decode';
import type { Content } from '../bytes/unpack';
import { LIMITS } from '../limits';
import { isParquet } from '../parquet/parquet-file';
import { UnreadableFile } from '../unreadable-file';
import { ciiSyntax } from './cii-syntax';
import { EInvoice } from './e-invoice';
import { ublSyntax } from './ubl-syntax';
import { parseXml, type XmlElement } from './xml-tree';

const SYNTAX_BY_ROOT = new Map([
  ['Invoice', ublSyntax('Invoice')],
  ['SelfBilledInvoice', ublSyntax('Invoice')],
  ['CreditNote', ublSyntax('CreditNote')],
  ['SelfBilledCreditNote', ublSyntax('CreditNote')],
  ['CrossIndustryInvoice', ciiSyntax],
]);

/** The invoices in a tree, which may have a Peppol envelope around them. */
function invoicesIn(element: XmlElement): EInvoice[] {
  const syntax = SYNTAX_BY_ROOT.get(element.name);
  return syntax ? [new EInvoice(element, syntax)] : element.children.flatMap(invoicesIn);
}

export async function openEInvoice(
  content: Content,
  encoding: string | undefined,
  detected: DetectedSettings,
): Promise<EInvoice> {
  if (content.isWorkbook || isParquet(content)) {
    const kind = content.isWorkbook ? 'a workbook' : 'a Parquet file';
    throw new UnreadableFile('wrong-kind', `This is ${kind}, not an e-invoice.`);
  }

  const refusal = tooLarge('The XML', 'Ask the supplier for smaller invoices, or for CSV.');
  const limited = { ...content, read: () => atMost(content.read(), LIMITS.xmlBytes, refusal) };
  const text = decode(limited, encoding ?? declaredEncoding(content.head), detected);

  const [invoice, ...others] = invoicesIn(await parseXml(text));
  if (invoice && others.length === 0) return invoice;

  throw new UnreadableFile(
    'wrong-kind',
    `The XML holds ${invoice ? 'several invoices' : 'no e-invoice'}. ` +
      'Expected one UBL 2 Invoice or CreditNote, or one CII CrossIndustryInvoice.',
  );
}
