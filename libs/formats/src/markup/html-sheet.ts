import { Parser } from 'htmlparser2';
import { damaged } from '../bytes/decompress';
import { LIMITS } from '../limits';
import { overLimit } from '../unreadable-file';
import type { BookBuilder, PlacedCell } from './book-builder';
import { HtmlTable, tidy } from './html-table';

const UNSEEN = /^(?:script|style|title|xml|template|noscript|noframes|select)$/;
const BREAKS = /^(?:br|p|div|h[1-6]|li|hr|center|caption)$/;
const SECTIONS = /^t(?:head|body|foot)$/;

/** Far more than any page nests, with room for the tags that old programs never close. */
const MOST_OPEN_TAGS = 10_000;

/** A page as a spreadsheet opens it: its tables one under another, and other text as rows between. */
class Page {
  hasTable = false;
  readonly tables: HtmlTable[] = [];

  private rowNumber = 0;
  private unseen = 0;
  private depth = 0;
  private looseText = '';

  constructor(private readonly builder: BookBuilder) {}

  open(name: string, attributes: Record<string, string>): void {
    if (++this.depth > MOST_OPEN_TAGS || this.tables.length > LIMITS.xmlDepth) {
      const limit = this.depth > MOST_OPEN_TAGS ? MOST_OPEN_TAGS : LIMITS.xmlDepth;
      throw overLimit('The page', limit, 'levels of nesting', 'Save its table as XLSX or CSV.');
    }
    const table = this.tables.at(-1);

    if (UNSEEN.test(name)) this.unseen++;
    else if (name === 'td' || name === 'th') table?.startCell(attributes);
    else if (name === 'tr') table?.startRow();
    else if (SECTIONS.test(name)) table?.startSection(name === 'tfoot');
    else if (BREAKS.test(name)) this.breakLine();
    else if (name === 'table') {
      this.breakLine();
      this.tables.push(new HtmlTable());
      this.hasTable = true;
    }
  }

  text(text: string): void {
    if (this.unseen > 0) return;

    const table = this.tables.at(-1);
    if (table) table.addText(text);
    else this.looseText += text;
  }

  close(name: string, isImplied: boolean): void {
    this.depth--;
    const table = this.tables.at(-1);

    if (UNSEEN.test(name)) this.unseen--;
    else if (BREAKS.test(name)) this.breakLine();
    else if (name === 'table') this.endTable();
    else if (isImplied) return;
    else if (name === 'td' || name === 'th') table?.endCell();
    else if (name === 'tr') table?.endRow();
    else if (SECTIONS.test(name)) table?.startSection(false);
  }

  breakLine(): void {
    if (this.tables.length > 0) {
      this.text(' ');
      return;
    }

    const value = tidy(this.looseText);
    if (value !== '') this.addRow([{ column: 0, value, rowsSpanned: 1 }]);
    this.looseText = '';
  }

  private endTable(): void {
    const rows = this.tables.pop()?.finish() ?? [];
    const outer = this.tables.at(-1);

    if (outer) outer.addNested(rows);
    else for (const row of rows) this.addRow(row);
  }

  private addRow(cells: PlacedCell[]): void {
    this.builder.addRow(++this.rowNumber, cells);
  }
}

/** Adds a web page's rows, all as text, and says whether it had a table. Nothing is run or fetched. */
export async function addHtmlRows(pieces: AsyncIterable<string>, builder: BookBuilder) {
  const page = new Page(builder);
  const parser = new Parser({
    onopentag: (name, attributes) => page.open(name, attributes),
    ontext: (text) => page.text(text),
    onclosetag: (name, isImplied) => page.close(name, isImplied),
  });

  for await (const piece of pieces) parser.write(piece);
  if (page.tables.length > 0) throw damaged('HTML', 'it ends inside a table');

  parser.end();
  page.breakLine();
  return page.hasTable;
}
