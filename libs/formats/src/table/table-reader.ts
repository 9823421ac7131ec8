import type { TableFormat } from '@preprocessor/contracts';
import type { Finding, Reading } from '../reading';
import type { Row } from '../rows/row';
import { quote } from '../values/parsed';
import { noteIn, repeatsHeader } from './asides';
import { type Columns, locateColumns, textAt } from './cell-reader';
import { ruleFinder } from './charge-type-rules';
import { matcherFor, nearly } from './conditions';
import { Figures } from './figures';
import { isFigure } from './find-header';
import { requireColumn } from './headings';
import { InvoiceCells } from './invoice-cells';
import { LineMapper } from './line-mapper';
import { roundUp } from './round-up';
import { type ShapeCheck, underHeader, withoutHeader } from './row-shape';
import { TotalRows } from './total-rows';

/** Western text never has four accents in a row, but another code page read as Windows-1252 does. */
const GARBLED = /\uFFFD|[\u00A1-\u00FF]{4}/;

export interface TableLayout {
  sample: Row[];
  header?: Row;
  /** What messages call the columns, where there are no headings. */
  columnNames?: string[];
  /** Given for delimited text alone, whose cells can slip into the wrong column. */
  separator?: string;
  /** For a kind of file that has its own way of telling that a row is out of shape. */
  checkShape?: ShapeCheck;
}

/** Decides what each row of a table is: a title, a total, a row left out by a rule, or a line. */
export class TableReader {
  private readonly columns: Columns;
  private readonly isPicked: (cells: string[]) => boolean;
  private readonly isNearlyPicked: (cells: string[]) => boolean;
  private readonly ruleFor: ReturnType<typeof ruleFinder>;
  private readonly checkShape: ShapeCheck;
  private readonly figures: Figures;
  private readonly mapper: LineMapper;
  private readonly totals: TotalRows;
  private readonly invoice: InvoiceCells;
  private readonly lastTitleRow: number;
  private readonly picksByLaterColumn: boolean;

  constructor(
    private readonly format: TableFormat,
    private readonly layout: TableLayout,
    private readonly reading: Reading,
  ) {
    const headings = layout.header?.cells ?? [];
    const columns = (this.columns = locateColumns(format, headings, layout.columnNames));

    this.lastTitleRow = layout.header?.number ?? format.skipRows ?? 0;
    this.isPicked = matcherFor(format.where ?? [], headings);
    this.isNearlyPicked = matcherFor(format.where ?? [], headings, nearly);
    this.ruleFor = ruleFinder(format, headings);
    this.picksByLaterColumn =
      layout.header !== undefined &&
      (format.where ?? []).some(({ column }) => requireColumn(column, headings) > 0);

    const body = layout.sample.filter(
      (row) => row.number > this.lastTitleRow && !row.fault && this.isPicked(row.cells),
    );

    const written = body.flatMap((row) =>
      [columns.amount.at, columns.tax.at, columns.quantity.at]
        .filter((at) => !row.numeric?.includes(at))
        .map((at) => textAt(row, at)),
    );

    this.checkShape = layout.checkShape ?? this.shapeCheck(body);
    this.figures = new Figures(format, written, layout.separator);
    this.mapper = new LineMapper(format, columns, this.figures);
    this.totals = new TotalRows(format, columns, this.figures, reading);
    this.invoice = new InvoiceCells(format, headings, this.figures, reading);
  }

  read(row: Row): void {
    if (row.number === this.layout.header?.number) return;

    if (row.fault !== undefined)
      this.reading.fail({ code: 'bad-quotes', row: row.number, message: row.fault });
    else if (row.number <= this.lastTitleRow) this.readTitle(row);
    else if (!this.isPicked(row.cells)) this.readLeftOut(row);
    else if (this.format.invoice && this.invoice.take(row, this.mayBeLine(row)))
      this.reading.skip();
    else this.readPicked(row);
  }

  finish(): void {
    this.totals.finish();
    const { amount, tax } = this.totals.sums;
    this.invoice.finish(amount, tax);
    this.reading.currency = this.mapper.currency.code;
    if (this.figures.mark) this.reading.detected.decimalMark = this.figures.mark;
  }

  private shapeCheck(body: Row[]): ShapeCheck {
    const { header, separator } = this.layout;
    if (separator === undefined) return () => null;
    if (header) return underHeader(header.cells, body, this.columns);

    const typeColumn = this.format.where?.find(({ equals }) => equals === undefined)?.column;
    const at = typeColumn === undefined ? -1 : requireColumn(typeColumn, []);
    return withoutHeader(body, (row) => textAt(row, at).slice(0, 2));
  }

  /** Whether the row has a service and a figure where lines have them. */
  private mayBeLine(row: Row): boolean {
    const { service, amount, quantity, date } = this.columns;
    const figure = textAt(row, amount.at >= 0 ? amount.at : quantity.at);
    const identifies = date.at >= 0 ? textAt(row, date.at) : textAt(row, service.at);
    return /\d/.test(identifies) && isFigure(figure);
  }

  private isTooWide(row: Row): boolean {
    return row.cells.length > (this.layout.header?.cells.length ?? Infinity);
  }

  private readTitle(row: Row): void {
    this.invoice.take(row, false);
    this.reading.skip();

    // Sorting a sheet with its header selected leaves lines above the header.
    const isAskedFor = row.number <= (this.format.skipRows ?? 0) || this.format.headerRow;
    if (!isAskedFor && this.mayBeLine(row) && this.isPicked(row.cells)) {
      this.warn(
        row,
        'line-above-header',
        'The row looks like a line, but was skipped as it is above the headings.',
      );
    }
  }

  private readLeftOut(row: Row): void {
    // Extra cells may have pushed the very cell that picks the row out of its column.
    const misshapen = this.picksByLaterColumn && this.isTooWide(row) ? this.checkShape(row) : null;

    if (this.invoice.take(row, false)) {
      this.reading.skip();
    } else if (misshapen) {
      this.reading.fail(misshapen);
    } else {
      this.totals.isFiltered = true;
      this.reading.skip();

      if (this.isNearlyPicked(row.cells)) {
        this.warn(
          row,
          'nearly-picked',
          'The row was skipped, but only zeros or punctuation keep it from meeting the "where".',
        );
      }
    }
  }

  private readPicked(row: Row): void {
    // A total row may well be short, but in one too wide the figure has shifted like any other.
    const misshapen = this.checkShape(row);
    if (!(misshapen && this.isTooWide(row)) && this.totals.take(row)) return;

    const rule = this.ruleFor?.(row);
    const line = misshapen ? [misshapen] : this.mapper.map(row, rule);
    if (Array.isArray(line)) {
      this.failUnlessAside(row, line);
      return;
    }

    if (row.mayHideRows) {
      this.warn(
        row,
        'rows-in-cell',
        'A cell runs over several lines that look like rows. Check for a stray quotation mark.',
      );
    }
    if (this.mayBeMisdecoded(line.description)) {
      this.warn(
        row,
        'other-encoding',
        'The description looks garbled. If the file is not Western European, set "encoding" in the format.',
      );
    }

    // A total row adds up what the file says, so rounding comes after.
    this.totals.add(line);
    const steps = rule?.roundUp ?? this.format.roundUp;
    if (steps) roundUp(line, steps);

    this.invoice.takeFromLine(row);
    this.reading.keep(line);
  }

  private mayBeMisdecoded(text: string | null): boolean {
    const isGuessed = !this.format.encoding && this.reading.detected.encoding === 'windows-1252';
    return isGuessed && GARBLED.test(text ?? '');
  }

  /** A row that is no line is an error, unless it repeats the header or is only a note. */
  private failUnlessAside(row: Row, findings: Finding[]): void {
    const { header } = this.layout;
    const note = noteIn(row, this.columns);

    if (header && repeatsHeader(row, header)) {
      this.reading.skip();
    } else if (note === null) {
      this.reading.fail(...findings);
    } else {
      this.reading.skip();
      this.warn(
        row,
        'note-skipped',
        `The row was skipped, as it holds only the words ${quote(note)}.`,
      );
    }
  }

  private warn(row: Row, code: string, message: string): void {
    this.reading.warnOnce({ code, row: row.number, message });
  }
}
