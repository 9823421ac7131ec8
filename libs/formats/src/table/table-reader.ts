import type { TableFormat } from '@preprocessor/contracts';
import type { CellRules } from '../plain/known-cells';
import { plainColumns } from '../plain/plain-columns';
import { PlainRows } from '../plain/plain-rows';
import { type Finding, Reading } from '../reading';
import type { Row } from '../rows/row';
import type { SourceLine } from '../source-line';
import { parseDate } from '../values/parse-date';
import { quote } from '../values/parsed';
import { noteIn, repeatsHeader, titleIn } from './asides';
import { CarriedValues } from './carried-values';
import { textAt } from './cell-reader';
import { type Rule, ruleFinder } from './charge-type-rules';
import { ColumnMap, type ShapeCheck, type TableLayout } from './column-map';
import { type Conditions, markerFor, matcherFor, nearly } from './conditions';
import { isFigure } from './find-header';
import { hasHeadings, requireColumn } from './headings';
import { LineMapper } from './line-mapper';
import { neededHeadings } from './needed-headings';
import { NonCharges } from './non-charges';
import { roundUp } from './round-up';
import { RowLines } from './row-lines';
import { underHeader, withoutHeader } from './row-shape';
import { TableFile } from './table-file';

/** Western text never has four accents in a row, but another code page read as Windows-1252 does. */
const GARBLED = /\uFFFD|[\u00A1-\u00FF]{4}/;

/** Decides what each row of a table is: a title, a total, a row left out by a rule, or a line. */
export class TableReader {
  /** Takes the rows that are like those already read here, where the format allows of any. */
  readonly plainRows: PlainRows | undefined;

  private readonly reading: Reading;
  private readonly map: ColumnMap;
  private readonly isPicked: (cells: string[]) => boolean;
  private readonly isNearlyPicked: (cells: string[]) => boolean;
  private readonly isDraft: (cells: string[]) => boolean;
  private readonly ruleFor: ReturnType<typeof ruleFinder>;
  private readonly checkShape: ShapeCheck;
  private readonly lines: RowLines;
  private readonly nonCharges: NonCharges;
  private readonly lastTitleRow: number;
  private readonly picksByLaterColumn: boolean;

  constructor(
    private readonly format: TableFormat,
    private readonly layout: TableLayout,
    private readonly file: TableFile,
    private readonly carried: CarriedValues,
  ) {
    const map = (this.map = new ColumnMap(format, layout, file.figures, carried));
    const { headings } = map;
    const { where = [] } = format;

    this.reading = file.reading;
    this.lastTitleRow = layout.header?.number ?? format.skipRows ?? 0;
    this.isPicked = matcherFor(where, headings);
    this.isNearlyPicked = matcherFor(where, headings, nearly);
    this.isDraft = markerFor(format.draftWhere, headings);
    this.ruleFor = ruleFinder(format, headings);
    this.picksByLaterColumn =
      layout.header !== undefined &&
      where.some(({ column }) => requireColumn(column, headings) > 0);

    // The sample has no derived columns yet, so only conditions on the file's own can pick from it.
    const isOwn = ({ column }: Conditions[number]) =>
      requireColumn(column, headings) < map.derived.width;
    const mayBePicked = matcherFor(where.filter(isOwn), headings);
    const body = layout.sample.filter(
      (row) => row.number > this.lastTitleRow && !row.fault && mayBePicked(row.cells),
    );
    const written = body.flatMap((row) =>
      map.figuresAt.filter((at) => !row.numeric?.includes(at)).map((at) => textAt(row, at)),
    );

    file.figures.learnFrom(written, layout.separator);
    file.invoice.lookUnder(headings);
    file.totals.startTable();

    this.checkShape = layout.checkShape ?? this.shapeCheck(body, where.filter(isOwn));
    this.lines = new RowLines(format, map, file);
    this.nonCharges = new NonCharges(format, map, layout.header, body, file);
    this.plainRows = this.shortcut();
  }

  read(written: Row): void {
    const { number, fault } = written;
    const { header } = this.layout;

    const serviceAbove = this.plainRows?.takeLastService();
    if (serviceAbove) this.nonCharges.labels.follow(serviceAbove);

    if (header && (number === header.number || number === header.rows?.[0]?.number)) return;

    if (fault !== undefined) {
      this.reading.fail({ code: 'bad-quotes', row: number, message: fault });
      return;
    }

    // Headings that a report repeats on each page must not be carried down as values.
    if (
      header &&
      this.format.derivedColumns &&
      written.cells[0] === (header.rows?.[0] ?? header).cells[0] &&
      repeatsHeader(written, header)
    ) {
      this.reading.skip();
      return;
    }

    const row = this.map.derived.extend(written);
    if (number <= this.lastTitleRow) this.readTitle(row);
    else if (!this.isPicked(row.cells)) this.readLeftOut(row, written);
    else if (this.format.invoice && this.file.invoice.take(row, this.map.mayBeLine(row)))
      this.reading.skip();
    else this.readPicked(row, written);
  }

  private shortcut(): PlainRows | undefined {
    const { format, layout, map, file } = this;
    const { sink } = this.reading;
    const columns = sink && plainColumns(format, layout, map);
    if (!columns) return undefined;

    const mapper = new LineMapper(format, map.columns, file);
    const rules: CellRules = {
      isOrdinary: (at, words) => this.nonCharges.labels.isOrdinary(at, words),
      read: (field, row) => {
        const value = mapper.mapOne(field, row);
        if (field !== 'description' || value === undefined) return value;
        return GARBLED.test(value ?? '') ? undefined : this.placed(value);
      },
    };
    return new PlainRows(columns, map, file, rules, sink.coder);
  }

  private shapeCheck(body: Row[], where: Conditions): ShapeCheck {
    const { header, separator } = this.layout;
    if (separator === undefined) return () => null;
    if (header) return underHeader(header.cells, body, this.map);

    const typeColumn = where.find(({ equals }) => equals === undefined)?.column;
    const at = typeColumn === undefined ? -1 : requireColumn(typeColumn, []);
    return withoutHeader(body, (row) => textAt(row, at).slice(0, 2));
  }

  private isTooWide(row: Row): boolean {
    return row.cells.length > (this.layout.header?.cells.length ?? Infinity);
  }

  private readTitle(row: Row): void {
    this.file.invoice.take(row, false);
    this.reading.skip();

    // Sorting a sheet with its header selected leaves lines above the header.
    const isAskedFor = row.number <= (this.format.skipRows ?? 0) || this.format.headerRow;
    if (!isAskedFor && this.map.mayBeLine(row) && this.isPicked(row.cells)) {
      this.warn(
        row,
        'line-above-header',
        'The row looks like a line, but was skipped as it is above the headings.',
      );
    }
  }

  private readLeftOut(row: Row, written: Row): void {
    // Extra cells may have pushed the very cell that picks the row out of its column.
    const misshapen =
      this.picksByLaterColumn && this.isTooWide(written) ? this.checkShape(written) : null;

    if (this.file.invoice.take(row, false)) {
      this.reading.skip();
    } else if (misshapen) {
      this.reading.fail(misshapen);
    } else {
      this.file.totals.isFiltered = true;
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

  private readPicked(row: Row, written: Row): void {
    const isTitle = row.isHeading ?? (this.format.severalTables && titleIn(written) !== null);
    if (isTitle && !this.holdsFigure(written)) {
      this.reading.skip();
      return;
    }

    // A total row may well be short, but in one too wide the figure has shifted like any other.
    const misshapen = this.checkShape(written);
    if (!(misshapen && this.isTooWide(written)) && this.nonCharges.take(row, written)) {
      this.carried.endGroupNamedIn(written);
      return;
    }

    const rule = this.ruleFor?.(row);
    const outcome = misshapen ? { findings: [misshapen] } : this.lines.of(row, rule);
    if ('findings' in outcome) this.failUnlessAside(written, outcome.findings);
    else this.keep(row, outcome.lines, rule);
  }

  /** A heading may stand where a figure would, but a row of a date and no figure is a broken line. */
  private holdsFigure(row: Row): boolean {
    const [date = -1] = this.map.derived.behind(this.map.columns.date.at);
    return (
      this.map.figuresAt.some((at) => isFigure(textAt(row, at))) ||
      (titleIn(row) === null && parseDate(textAt(row, date)).ok)
    );
  }

  private keep(row: Row, lines: SourceLine[], rule: Rule | undefined): void {
    const { reading, file } = this;
    const steps = rule?.roundUp ?? this.format.roundUp;

    this.warnOfOddities(row, lines[0]?.description ?? null);
    file.invoice.takeFromLine(row);

    const taxRule = this.lines.taxRuleFor(row);
    const rework = (line: SourceLine) => {
      taxRule?.(line);
      // A total row adds up what the file says, so rounding comes after.
      file.totals.sums.add(line);
      if (steps) roundUp(line, steps);
    };

    // Rows of tax and drafts are each counted, and a note of rounding goes before the place.
    const mayBeModel =
      this.plainRows &&
      !(steps && reading.place !== null) &&
      !this.nonCharges.isTax(row.cells) &&
      !this.isDraft(row.cells);

    for (const line of lines) {
      if (mayBeModel) this.plainRows.learn(row, line, (taxRule ?? steps) && rework);
      rework(line);

      line.description = this.placed(line.description);
      if (line === lines[0]) reading.keep(line);
      else reading.keepAlso(line);
    }
  }

  private placed(description: string | null): string | null {
    const { place } = this.reading;
    if (place === null) return description;
    return description ? `${description} (${place})` : place;
  }

  private warnOfOddities(row: Row, description: string | null): void {
    if (row.mayHideRows) {
      this.warn(
        row,
        'rows-in-cell',
        'A cell runs over several lines that look like rows. Check for a stray quotation mark.',
      );
    }

    const isEncodingGuessed =
      !this.format.encoding && this.reading.detected.encoding === 'windows-1252';
    if (isEncodingGuessed && GARBLED.test(description ?? '')) {
      this.warn(
        row,
        'other-encoding',
        'The description looks garbled. If the file is not Western European, set "encoding" in the format.',
      );
    }

    if (this.isDraft(row.cells)) {
      this.warn(
        row,
        'not-final',
        'The row is not yet invoiced, so this report is not final and its figures may change.',
      );
    }

    // A meter that has been replaced or has rolled over reads less than it did.
    const { at } = this.map.columns.quantity;
    if (
      this.format.derivedColumns?.[at - this.map.derived.width]?.minus &&
      textAt(row, at).startsWith('-')
    ) {
      this.warn(
        row,
        'negative-difference',
        `The quantity works out as ${textAt(row, at)}, which is below zero.`,
      );
    }
  }

  /** A row that is no line is an error, unless it repeats the header or is only a note. */
  private failUnlessAside(row: Row, findings: Finding[]): void {
    const { header } = this.layout;
    const note = noteIn(row, this.map.figuresAt);

    if (header && repeatsHeader(row, header)) {
      this.reading.skip();
    } else if (header && hasHeadings([row], neededHeadings(this.format))) {
      const message =
        'Another table begins here, with other headings. To read it too, set "severalTables" to true in the format.';
      this.reading.fail({ code: 'another-table', row: row.number, message });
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
