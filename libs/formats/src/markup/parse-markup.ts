import { atMost, gather, tooLarge } from '../bytes/blocks';
import { declaredEncoding, trustedEncoding } from '../bytes/declared-encoding';
import { decode } from '../bytes/decode';
import { bufferSource } from '../bytes/file-source';
import type { Content } from '../bytes/unpack';
import { LIMITS } from '../limits';
import { UnreadableFile } from '../unreadable-file';
import type { RawWorkbook } from '../workbook/extract-sheets';
import { walkXml } from '../xml/walk-xml';
import { BookBuilder } from './book-builder';
import { addHtmlRows } from './html-sheet';
import type { MarkupKind } from './markup-kind';
import { mhtmlPages } from './mhtml-pages';
import { OpenDocument } from './open-document';
import { SpreadsheetMl } from './spreadsheet-ml';

const textOf = (content: Content, encoding: string | undefined) =>
  decode(content, encoding ?? declaredEncoding(content.head), {});

async function pagesOf(content: Content, kind: MarkupKind, encoding: string | undefined) {
  if (kind === 'html') return [textOf(content, encoding)];

  return mhtmlPages(await gather(content.read())).map(({ bytes, charset }) =>
    textOf(
      { ...content, head: bytes, read: () => bufferSource(bytes).read() },
      encoding ?? trustedEncoding(charset),
    ),
  );
}

/**
 * Reads a workbook that is written as text. The parser of XLSX and XLS is not used for these, as it
 * guesses numbers and dates from text: it would drop leading zeros, and put the month first.
 */
export async function parseMarkup(
  whole: Content,
  kind: MarkupKind,
  encoding: string | undefined,
): Promise<RawWorkbook> {
  const isPage = kind === 'html' || kind === 'mhtml';
  const limit = isPage ? LIMITS.htmlBytes : LIMITS.workbookUnpackedBytes;
  const refusal = tooLarge('The workbook', 'Save its sheet as CSV.');
  const content = { ...whole, read: () => atMost(whole.read(), limit, refusal) };
  const builder = new BookBuilder();

  if (!isPage) {
    const Visitor = kind === 'open-document' ? OpenDocument : SpreadsheetMl;
    await walkXml(textOf(content, undefined), new Visitor(builder));
    return builder.book;
  }

  const withTables: RawWorkbook['sheets'] = [];
  for (const page of await pagesOf(content, kind, encoding)) {
    const hasTable = await addHtmlRows(page, builder);
    builder.endSheet(`Sheet${withTables.length + 1}`);
    if (hasTable) withTables.push(...builder.book.sheets.slice(-1));
  }
  if (withTables.length > 0) return { ...builder.book, sheets: withTables };

  throw new UnreadableFile(
    'wrong-kind',
    'This is a web page with no table in it. Download the file again, or if it opens in a ' +
      'spreadsheet, save it as XLSX or CSV.',
  );
}
