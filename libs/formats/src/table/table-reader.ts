import type { TableFormat } from '@preprocessor/contracts';
import type { Finding, Reading } from '../reading';
import type { Row } from '../rows/row';
import { quote } from '../values/parsed';
import { noteIn, repeatsHeader } from './asides';
import { type Columns, locateColumns, textAt } from './cell-reader';
import { matcherFor } from './conditions';
import { Figures } from './figures';
import { isFigure } from './find-header';
import { requireColumn } from './headings';
import { InvoiceCells } from './invoice-cells';
import { LineMapper } from './line-mapper';
import { type ShapeCheck, underHeader, withoutHeader } from './row-shape';
import { TotalRows } from './total-rows';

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
    const { reading, format } = this;
    if (row.number === this.layout.header?.number) return;

    if (row.fault !== undefined) {
      return reading.fail({ code: 'bad-quotes', row: row.number, message: row.fault });
    }

    const isTitle = row.number <= this.lastTitleRow;
    const isLeftOut = !isTitle && format.where !== undefined && !this.isPicked(row.cells);
    const holdsDetail =
      format.invoice && this.invoice.take(row, !isTitle && !isLeftOut && this.mayBeLine(row));

    if (isTitle) this.checkTitle(row);
    if (isTitle || holdsDetail) return reading.skip();

    // Extra cells may have pushed the very cell that picks the row out of its column.
    const misshapen = isLeftOut && !this.picksByLaterColumn ? null : this.checkShape(row);
    const isTooWide =
      misshapen && row.cells.length > (this.layout.header?.cells.length ?? Infinity);
    if (isTooWide) return this.failUnlessAside(row, [misshapen]);

    if (isLeftOut) {
      this.totals.isFiltered = true;
      return reading.skip();
    }
    if (this.totals.take(row)) return;

    const line = misshapen ? [misshapen] : this.mapper.map(row);
    if (Array.isArray(line)) return this.failUnlessAside(row, line);

    if (row.mayHideRows) this.warnOfHiddenRows(row);
    this.totals.add(line);
    this.invoice.takeFromLine(row);
    reading.keep(line);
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

  /** Sorting a sheet with its header selected leaves lines above the header. */
  private checkTitle(row: Row): void {
    const { header } = this.layout;
    const isAskedFor = row.number <= (this.format.skipRows ?? 0) || this.format.headerRow;
    if (!header || isAskedFor || !this.mayBeLine(row) || !this.isPicked(row.cells)) return;

    this.reading.warnOnce({
      code: 'line-above-header',
      row: row.number,
      message: `The row looks like a line, but was skipped as it is above the headings in row ${header.number}.`,
    });
  }

  private warnOfHiddenRows(row: Row): void {
    this.reading.warnOnce({
      code: 'rows-in-cell',
      row: row.number,
      message:
        'A cell runs over several lines that look like rows. Check for a stray quotation mark.',
    });
  }

  /** A row that is no line is an error, unless it repeats the header or is only a note. */
  private failUnlessAside(row: Row, findings: Finding[]): void {
    const { header } = this.layout;
    if (header && repeatsHeader(row, header)) return this.reading.skip();

    const note = noteIn(row, this.columns);
    if (note === null) return this.reading.fail(...findings);

    this.reading.skip();
    this.reading.warnOnce({
      code: 'note-skipped',
      row: row.number,
      message: `The row was skipped, as it holds only the words ${quote(note)}.`,
    });
  }
}
