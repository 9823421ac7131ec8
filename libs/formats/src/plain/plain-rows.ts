import type { Row, Shortcut } from '../rows/row';
import type { SourceLine } from '../source-line';
import { CodedLine, type LineCoder } from '../sums/coded-line';
import type { ColumnMap } from '../table/column-map';
import { labelOf } from '../table/label-words';
import type { TableFile } from '../table/table-file';
import type { DecimalParts } from '../values/decimal-parts';
import { CellMemory } from './cell-memory';
import { CellSpans } from './cell-spans';
import { type CellRules, KnownCells, NOT_PLAIN } from './known-cells';
import type { PlainColumns } from './plain-columns';
import { Digits, RowPattern } from './row-pattern';

const MOST_PATTERNS = 10_000;

/** The reader's rules that work on the size of a figure. They add the line to the running totals. */
export type Rework = (line: SourceLine) => void;

/** The line that the reader made for a pattern. Later rows put their own values in it. */
interface Model {
  line: CodedLine;
  rework: Rework | undefined;
}

/**
 * Reads the rows of delimited text that are just like one that the reader has made a line of, with
 * no string or object for a cell. It has no rules of its own about signs, currencies, units or
 * totals: the first row of each pattern goes to the reader, as does any row in doubt.
 */
export class PlainRows implements Shortcut {
  private readonly cells: CellSpans;
  private readonly pattern: RowPattern;
  private readonly known: KnownCells;
  private readonly models = new CellMemory<Model>(MOST_PATTERNS);
  private readonly digits = { quantity: new Digits(), amount: new Digits(), tax: new Digits() };
  /** The number of the row that `pattern` and `digits` hold, if it has no model. */
  private unmodelled = 0;
  /** The service's cell in the last row taken: its bounds, or its text once its piece has gone. */
  private readonly lastService: { text: string | null; start: number; end: number } = {
    text: null,
    start: -1,
    end: 0,
  };

  constructor(
    private readonly columns: PlainColumns,
    private readonly map: ColumnMap,
    private readonly file: TableFile,
    private readonly rules: CellRules,
    private readonly coder: LineCoder,
  ) {
    this.cells = new CellSpans(columns.separator);
    this.pattern = new RowPattern(this.cells);
    this.known = new KnownCells(this.cells, map.columns, rules, coder);
  }

  load(text: string): void {
    this.lastService.text = this.takeLastService();
    this.cells.load(text);
  }

  take(start: number, number: number): number {
    const { cells, pattern, known, digits, lastService } = this;
    const end = number > this.columns.lastNamedRow ? cells.split(start) : -1;
    if (end < 0) return -1;

    if (cells.row === 0) this.file.reading.sink?.expect?.(known.foreseeServices());
    if (!this.findPattern()) return -1;

    const model = this.models.get(pattern.key);
    if (!model) {
      this.unmodelled = number;
      return -1;
    }

    for (const at of this.columns.others) if (!known.isOrdinary(at)) return -1;

    const { line } = model;
    const description = known.description();
    if (description === NOT_PLAIN) return -1;
    if ((line.service = known.service()) === NOT_PLAIN) return -1;
    if ((line.day = known.day()) === NOT_PLAIN) return -1;

    line.row = number;
    line.description = description;
    fill(line.quantity, digits.quantity);
    fill(line.amount, digits.amount);
    fill(line.tax, digits.tax);

    this.keep(model);

    lastService.start = cells.start(this.map.ownService);
    lastService.end = cells.end(this.map.ownService);
    return end;
  }

  /** Hears of a row that the reader made a line of, as it would of any other with that pattern. */
  learn(row: Row, line: SourceLine, rework?: Rework): void {
    const { pattern, digits } = this;

    const isModel =
      row.number === this.unmodelled &&
      (!this.columns.hasLabels || this.map.mayBeLine(row)) &&
      row.cells.every((cell, at) => this.rules.isOrdinary(at, labelOf(cell))) &&
      isReadAsWritten(digits.quantity, line.quantity) &&
      isReadAsWritten(digits.amount, line.amount) &&
      isReadAsWritten(digits.tax, line.tax);

    if (!isModel) return;

    const coded = this.coder.code({ ...line, description: null }, new CodedLine());
    this.models.set(pattern.key, { line: coded, rework });
  }

  /** The service's cell in the last row taken, if any has been since this was last asked. */
  takeLastService(): string | null {
    const { text, start, end } = this.lastService;
    this.lastService.text = null;
    this.lastService.start = -1;
    return start < 0 ? text : this.cells.textOf(start, end);
  }

  private keep({ line, rework }: Model): void {
    const { totals, reading } = this.file;

    if (rework) {
      const decoded = this.coder.decode(line);
      rework(decoded);
      reading.keep(decoded);
    } else {
      totals.sums.addCoded(line);
      reading.keepCoded(line);
    }
  }

  private findPattern(): boolean {
    const { pattern, digits, map } = this;
    const { quantity, amount, tax } = map.columns;
    const mark = this.file.figures.mark?.charCodeAt(0) ?? -1;
    if (this.cells.width > map.derived.width) return false;

    pattern.begin();
    for (const at of this.columns.settling) pattern.addCell(at);

    return (
      pattern.addFigure(quantity.at, mark, digits.quantity) &&
      pattern.addFigure(amount.at, mark, digits.amount) &&
      pattern.addFigure(tax.at, mark, digits.tax)
    );
  }
}

/** Whether the reader gave the digits a sign at most, which it did not in `12c` or `5 min`. */
const isReadAsWritten = (digits: Digits, figure: string | null) =>
  !digits.arePresent || figure?.replace('-', '') === digits.toString();

/** The sign stays the model's, and so does the whole of a figure with no digits, such as "Free". */
function fill(figure: DecimalParts, digits: Digits): void {
  if (!digits.arePresent) return;

  figure.ones = digits.ones;
  figure.fraction = digits.fraction;
  figure.places = digits.places;
}
