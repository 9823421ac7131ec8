import type { RawCell } from '../workbook/raw-rows';
import { attributeOf, type Tag, type XmlVisitor } from '../xml/walk-xml';
import { type BookBuilder, countOf, type PlacedCell } from './book-builder';
import { numberCell } from './number-cell';

const MILLISECONDS_A_DAY = 86_400_000;

/** Formats that go by a name, whose letters would otherwise be taken for codes. */
const NAMED_FORMATS: [RegExp, string][] = [
  [/^(?:General|Long|Medium|Short) Date$/, 'yyyy-mm-dd'],
  [/^Long Time$/, 'h:mm:ss'],
  [/^(?:Medium|Short) Time$/, 'h:mm'],
  [/^Percent$/, '0%'],
  [/^Euro Currency$/, '[$EUR]0.00'],
  [/^(?:General Number|Currency|Fixed|Standard|Scientific|Yes\/No|True\/False|On\/Off)$/, ''],
];

/** A duration is written as that long after the last day of 1899. */
function dateTimeCell(text: string, format: string): RawCell {
  if (!/^(?:1899|1900)-/.test(text)) return text.replace(/T.*/, '');

  const days = (Date.parse(`${text}Z`) - Date.UTC(1899, 11, 31)) / MILLISECONDS_A_DAY;
  return Number.isNaN(days) ? text : [days, /[hs]/i.test(format) ? format : 'h:mm:ss'];
}

function valueOf(type: string | undefined, text: string, format: string): RawCell {
  if (type === 'Number') return numberCell(text, format);
  if (type === 'DateTime') return dateTimeCell(text.trim(), format);
  if (type === 'Boolean') return text.trim() === '1' ? 'TRUE' : 'FALSE';
  return text;
}

/** Reads Excel 2003's XML. Rows and cells follow one another, unless an `Index` skips some. */
export class SpreadsheetMl implements XmlVisitor {
  private readonly formats = new Map<string | undefined, string>();
  private readonly path: Tag[] = [];
  private isHidden = false;
  private rowNumber = 0;
  private column = 0;
  private cells: PlacedCell[] = [];
  private data: { type: string | undefined; text: string } | null = null;

  constructor(private readonly builder: BookBuilder) {}

  open(tag: Tag): void {
    const parent = this.path.at(-1);
    this.path.push(tag);

    if (tag.local === 'Style') {
      const inherited = this.formats.get(attributeOf(tag, 'Parent') ?? '');
      if (inherited) this.formats.set(attributeOf(tag, 'ID'), inherited);
    } else if (tag.local === 'NumberFormat' && parent) {
      const format = attributeOf(tag, 'Format') ?? '';
      const named = NAMED_FORMATS.find(([name]) => name.test(format));
      this.formats.set(attributeOf(parent, 'ID'), named?.[1] ?? format);
    } else if (tag.local === 'Row' && parent?.local === 'Table') {
      this.rowNumber = countOf(attributeOf(tag, 'Index'), this.rowNumber + 1);
      this.column = 0;
    } else if (tag.local === 'Cell') {
      this.column = countOf(attributeOf(tag, 'Index'), this.column + 1) - 1;
    } else if (tag.local === 'Data' && parent?.local === 'Cell') {
      this.data = { type: attributeOf(tag, 'Type'), text: '' };
    }
  }

  text(text: string): void {
    const isWithin = (name: string) => this.path.some(({ local }) => local === name);

    if (this.data && isWithin('Data') && !isWithin('Comment')) this.data.text += text;
    else if (text.includes('Hidden') && isWithin('Visible')) this.isHidden = true;
  }

  close(tag: Tag): void {
    this.path.pop();
    const parent = this.path.at(-1);

    if (tag.local === 'Cell' && parent) {
      this.endCell(tag, parent);
    } else if (tag.local === 'Row' && parent?.local === 'Table') {
      this.builder.addRow(this.rowNumber, this.cells.splice(0));
      this.rowNumber += countOf(attributeOf(tag, 'Span'), 0);
    } else if (tag.local === 'Worksheet') {
      this.builder.endSheet(attributeOf(tag, 'Name'), this.isHidden);
      this.rowNumber = 0;
      this.isHidden = false;
    }
  }

  private endCell(cell: Tag, row: Tag): void {
    const { data, column } = this;
    const style = attributeOf(cell, 'StyleID') ?? attributeOf(row, 'StyleID') ?? 'Default';
    const value = data?.text ? valueOf(data.type, data.text, this.formats.get(style) ?? '') : null;
    const isUncalculated = !value && data?.type !== 'String' && attributeOf(cell, 'Formula');

    this.cells.push({
      column,
      value: isUncalculated ? '#UNCALCULATED!' : value,
      rowsSpanned: 1 + countOf(attributeOf(cell, 'MergeDown'), 0),
    });
    this.column += 1 + countOf(attributeOf(cell, 'MergeAcross'), 0);
    this.data = null;
  }
}
