import type { ReadLine, TableFormat } from '@preprocessor/contracts';
import type { Reading } from '../reading';
import type { Row } from '../rows/row';
import { agrees, isZero, negate, sum } from '../values/decimal';
import { parseDuration } from '../values/parse-duration';
import { quote } from '../values/parsed';
import { type Columns, findingAt, textAt } from './cell-reader';
import type { Figures } from './figures';
import { RunningTotals } from './running-totals';
import { taxFactorOf } from './split-tax';
import { saysIncludingTax, TotalLabels } from './total-label';

/** Checks each total row against the lines above it. A total row is never a line. */
export class TotalRows {
  readonly sums: RunningTotals;

  /** Set once a row has been left out by the format, as a total may well count it. */
  isFiltered = false;

  private readonly labels: TotalLabels;
  private readonly field: 'amount' | 'quantity';
  private readonly statedTaxes: string[] = [];
  private lineAbove: ReadLine | null = null;
  private aboveLines: { row: Row; stated: string } | null = null;

  constructor(
    private readonly format: TableFormat,
    private readonly columns: Columns,
    private readonly figures: Figures,
    private readonly reading: Reading,
  ) {
    this.field = columns.amount.at >= 0 ? 'amount' : 'quantity';
    this.labels = new TotalLabels(format, columns);

    const includesTax = this.field === 'amount' && format.amountsIncludeTax;
    this.sums = new RunningTotals(includesTax ? 'amount with tax' : this.field);
  }

  add(line: ReadLine): void {
    this.sums.add(line);
    this.lineAbove = line;
  }

  /** Deals with the row if it is a total, and says whether it was. */
  take(row: Row): boolean {
    if (this.format.totalRows === false) return false;

    const label = this.labels.of(row, this.lineAbove);
    if (label === null) return false;

    const stated = this.statedIn(row);
    if (label === 'perhaps' || label === 'unlabelled') {
      return stated !== null && this.takeIfAgrees(row, stated, label === 'unlabelled');
    }

    if (stated === null) this.warnUnreadable(row);
    else if (label === 'tax') this.noteTax(stated);
    else if (!this.lineAbove && !this.aboveLines) this.aboveLines = { row, stated };
    else if (!this.check(row, stated, 'fail')) return true;

    this.reading.skip();
    return true;
  }

  /** A total above the lines can be checked only once they have all been read. */
  finish(): void {
    if (this.aboveLines) this.check(this.aboveLines.row, this.aboveLines.stated, 'error');
  }

  private statedIn(row: Row): string | null {
    const { at } = this.columns[this.field];
    const { shortDurations, impliedDecimals, flipSign } = this.format;
    const text = textAt(row, at);
    const parsed = text.includes(':')
      ? parseDuration(text, shortDurations)
      : this.figures.read(text, row.numeric?.includes(at), impliedDecimals?.[this.field]);

    if (!parsed.ok) return null;
    return flipSign && this.field === 'amount' ? negate(parsed.value) : parsed.value;
  }

  /** One GST row is the invoice's. Several are those of its parts, and say nothing of the whole. */
  private noteTax(stated: string): void {
    const isOnly = this.statedTaxes.push(stated) === 1;
    this.reading.invoice.tax = isOnly ? stated : null;
    this.reading.invoice.total = null;
  }

  private agreesWithLines(row: Row, stated: string): boolean {
    const { invoice } = this.reading;
    if (invoice.tax !== null && agrees(stated, sum([this.sums.amount, invoice.tax]))) {
      invoice.total = stated;
    }

    const taxFactor = saysIncludingTax(row) ? taxFactorOf(this.format) : null;
    return this.sums.closeGroup(stated, this.statedTaxes.at(-1) ?? null, taxFactor);
  }

  /** False where the total is in error. It is only a warning where some rows did not become lines. */
  private check(row: Row, stated: string, report: 'fail' | 'error'): boolean {
    if (this.agreesWithLines(row, stated)) return true;

    const message = `The total row says ${stated}, but the lines add up to ${this.sums.describe()}.`;
    const finding = findingAt(row, this.columns[this.field], 'total-disagrees', message);
    const isExplained = this.reading.rowsWithProblems > 0 || this.isFiltered;
    this.sums.markHere();

    if (!isExplained) this.reading[report](finding);
    else this.reading.warn({ ...finding, message: `${message} Some rows did not become lines.` });
    return isExplained;
  }

  private takeIfAgrees(row: Row, stated: string, isUnlabelled: boolean): boolean {
    if (isZero(stated)) return false;

    const isTotal = this.agreesWithLines(row, stated);
    const warn = (code: string, message: string) =>
      this.reading.warnOnce({ code, row: row.number, message });

    if (isTotal) {
      this.reading.skip();
      warn(
        'taken-as-total',
        `The row was taken to be a total, as ${stated} is the sum of the lines above it. ` +
          'If it is a charge, set "totalRows" to false in the format.',
      );
    } else if (isUnlabelled) {
      warn(
        'unlabelled-line',
        `The row says only ${stated}. It was read as a line, as those above do not add up to that.`,
      );
    }
    return isTotal;
  }

  private warnUnreadable(row: Row): void {
    const column = this.columns[this.field];
    const text = textAt(row, column.at);
    const found = text === '' ? `has no ${this.field}` : `says ${quote(text)}, which is no number`;

    this.reading.warnOnce(
      findingAt(row, column, 'total-unchecked', `The total row ${found}, so it was not checked.`),
    );
  }
}
