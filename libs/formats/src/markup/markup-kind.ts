export type MarkupKind = 'html' | 'mhtml' | 'spreadsheet-ml' | 'open-document';

const PROLOGUE = /^(?:\s+|<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE\s+(?!html)[^>[]*(?:\[[^\]]*\]\s*)?>)*/i;
const HTML_START =
  /^<(?:!doctype\s+html|html|head|body|meta|link|title|style|script|table|div|span|center|font|form|h[1-6]|br|img|p|b)[\s/>]/i;

/** Which kind of workbook written as text a file is, if any. Many systems name them all `.xls`. */
export function markupKind(head: Buffer): MarkupKind | null {
  // Without byte-order marks and zeros, the tags are ASCII in any encoding.
  const text = head
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^[\xEF\xBB\xBF\xFE\xFF]+/, '');
  const start = text.replace(PROLOGUE, '');

  if (HTML_START.test(start)) return 'html';
  if (/^<(?:\w+:)?Workbook\s[^>]*office:spreadsheet/.test(start)) return 'spreadsheet-ml';
  if (/^<office:document\s[^>]*opendocument\.spreadsheet/.test(start)) return 'open-document';

  const isMime = /^[\w-]+: /.test(start) && /^MIME-Version:/im.test(start);
  const type = /^Content-Type:\s*([\w/]+)/im.exec(start)?.[1];
  return isMime && type?.toLowerCase() === 'multipart/related' ? 'mhtml' : null;
}
