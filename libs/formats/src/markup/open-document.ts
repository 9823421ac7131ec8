import type { RawCell } from '../workbook/raw-rows';
import { attributeOf, type Tag, type XmlVisitor } from '../xml/walk-xml';
import { type BookBuilder, countOf, type PlacedCell, refuseIfTooWide } from './book-builder';
import { numberCell } from './number-cell';

const DURATION = /^(-?)P(?:(\d{1,9})D)?T(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,9}(?:\.\d+)?)S)?$/;
const MOST_SPACES = 100;

/** Comments and drawings have paragraphs of their own, which are no part of a cell's value. */
const isAside = ({ local, uri }: Tag) =>
  local === 'annotation' ||
  local === 'tracked-changes' ||
  local === 'dde-links' ||
  uri.includes(':drawing:');

function durationCell(written: string, shown: string): RawCell {
  const match = DURATION.exec(written);
  if (!match) return shown;

  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
  const allHours = Number(days) * 24 + Number(hours);
  const length = (allHours + Number(minutes) / 60 + Number(seconds) / 3600) / 24;
  const showsNoSeconds = /^\d+:\d\d$/.test(shown) && Number.parseInt(shown) === allHours;
  return [sign ? -length : length, showsNoSeconds ? 'h:mm' : '[h]:mm:ss'];
}

/** `shown` follows the sheet's locale and is rounded, so a typed value is taken from its attribute. */
function valueOf(cell: Tag, shown: string): RawCell {
  if (Object.values(cell.attributes).some((a) => a.local === 'value-type' && a.value === 'error')) {
    return shown.startsWith('#') ? shown : '#VALUE!';
  }

  const type = attributeOf(cell, 'value-type');
  const number = attributeOf(cell, 'value') ?? shown;
  const currency = attributeOf(cell, 'currency');

  switch (type) {
    case 'float':
      return /^0[\d ]+$/.test(shown) && Number(shown.replaceAll(' ', '')) === Number(number)
        ? shown.replaceAll(' ', '')
        : numberCell(number, '');
    case 'currency':
      return numberCell(number, currency ? `[$${currency}]0.00` : '');
    case 'percentage':
      return numberCell(number, '0%');
    case 'date':
      return attributeOf(cell, 'date-value')?.replace(/T.*/, '') ?? shown;
    case 'time':
      return durationCell(attributeOf(cell, 'time-value') ?? '', shown);
    case 'boolean':
      return attributeOf(cell, 'boolean-value') === 'true' ? 'TRUE' : 'FALSE';
    case undefined:
      return shown || (attributeOf(cell, 'formula') ? '#UNCALCULATED!' : null);
    default:
      return attributeOf(cell, 'string-value') || shown;
  }
}

/** Reads an ODS's content. Like cells and rows are written once, with a count. */
export class OpenDocument implements XmlVisitor {
  private readonly hiddenStyles = new Set<string | undefined>();
  private styleName: string | undefined;
  private asides = 0;
  private rowsBefore = 0;
  private column = 0;
  private cells: PlacedCell[] = [];
  private paragraphs: string[] = [];
  private paragraph: string | null = null;

  constructor(private readonly builder: BookBuilder) {}

  open(tag: Tag): void {
    if (isAside(tag)) this.asides++;
    if (this.asides > 0) return;

    const { local } = tag;
    if (local === 'p' || local === 'h') this.paragraph = '';
    else if (local === 's')
      this.text(' '.repeat(Math.min(countOf(attributeOf(tag, 'c')), MOST_SPACES)));
    else if (local === 'tab' || local === 'line-break') this.text(' ');
    else if (local === 'table-cell') this.paragraphs = [];
    else if (local === 'style') this.styleName = attributeOf(tag, 'name');
    else if (local === 'table-properties' && attributeOf(tag, 'display') === 'false') {
      this.hiddenStyles.add(this.styleName);
    }
  }

  text(text: string): void {
    if (this.asides === 0 && this.paragraph !== null) this.paragraph += text;
  }

  close(tag: Tag): void {
    if (this.asides > 0) {
      if (isAside(tag)) this.asides--;
      return;
    }

    const { local } = tag;
    if (local === 'p' || local === 'h') {
      this.paragraphs.push(this.paragraph ?? '');
      this.paragraph = null;
    } else if (local === 'table-cell') this.endCell(tag, valueOf(tag, this.paragraphs.join('\n')));
    else if (local === 'covered-table-cell') this.endCell(tag, null);
    else if (local === 'table-row') this.endRow(tag);
    else if (local === 'table') {
      const isHidden = this.hiddenStyles.has(attributeOf(tag, 'style-name'));
      this.builder.endSheet(attributeOf(tag, 'name'), isHidden);
      this.rowsBefore = 0;
    }
  }

  private endCell(tag: Tag, value: RawCell): void {
    const first = this.column;
    this.column += countOf(attributeOf(tag, 'number-columns-repeated'));
    if (!value) return;

    refuseIfTooWide(this.column);
    const rowsSpanned = countOf(attributeOf(tag, 'number-rows-spanned'));
    for (let column = first; column < this.column; column++) {
      this.cells.push({ column, value, rowsSpanned });
    }
  }

  private endRow(tag: Tag): void {
    const cells = this.cells.splice(0);
    const repeats = countOf(attributeOf(tag, 'number-rows-repeated'));

    // A sheet often ends in a million empty rows, which are only counted.
    for (let at = 1; at <= repeats && cells.length > 0; at++) {
      this.builder.addRow(this.rowsBefore + at, cells);
    }
    this.rowsBefore += repeats;
    this.column = 0;
  }
}
