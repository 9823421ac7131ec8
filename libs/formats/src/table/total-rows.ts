import type { ReadLine, TableFormat } from '@preprocessor/contracts';
import type { Reading } from '../reading';
import type { Row } from '../rows/row';
import { agrees, DecimalSum, isZero, negate, subtract, sum } from '../values/decimal';
import { parseDuration } from '../values/parse-duration';
import { quote } from '../values/parsed';
import { type Columns, findingAt, textAt } from './cell-reader';
import type { Figures } from './figures';
import { totalLabelOf } from './total-label';

type Sums = Record<'figure' | 'tax', string>;

/** Subtotals nest, but not deeply. This many levels of them are followed. */
const REMEMBERED_TOTALS = 8;

/** Checks each total row against the lines above it. A total row is never a line. */
export class TotalRows {
  readonly amount = new DecimalSum();
  readonly tax = new DecimalSum();

  /** Set once a row has been left out by the format, as a total may well count it. */
  isFiltered = false;

  private readonly quantity = new DecimalSum();
  private readonly field: 'amount' | 'quantity';

  /** The sums as they stood at the start and at each total since, as a subtotal begins at one. */
  private starts: Sums[] = [];
  private statedTax: string | null = null;
  private aboveLines: { row: Row; stated: string } | null = null;

  constructor(
    private readonly format: TableFormat,
    private readonly columns: Columns,
    private readonly figures: Figures,
    private readonly reading: Reading,
  ) {
    this.field = columns.amount.at >= 0 ? 'amount' : 'quantity';
  }

  add(line: ReadLine): void {
    this.amount.add(line.amount);
    this.tax.add(line.tax);
    if (this.field === 'quantity') this.quantity.add(line.quantity ?? '0');
  }

  /** Deals with the row if it is a total, and says whether it was. */
  take(row: Row): boolean {
    if (this.format.totalRows === false) return false;

    const label = totalLabelOf(row, this.columns, this.format.service !== undefined);
    if (label === null) return false;

    const stated = this.statedIn(row);
    if (label === 'perhaps') return stated !== null && this.takeUnlabelled(row, stated);
    if (stated === null) return this.takeUnreadable(row);

    if (label === 'tax') this.reading.invoice.tax ??= this.statedTax = stated;
    else if (this.reading.lineCount === 0 && !this.aboveLines) this.aboveLines = { row, stated };
    else if (!this.agreesWithLines(stated)) return this.disagree(row, stated, true);

    this.reading.skip();
    return true;
  }

  /** A total above the lines can be checked only once they have all been read. */
  finish(): void {
    if (!this.aboveLines) return;

    const { row, stated } = this.aboveLines;
    if (!this.agreesWithLines(stated)) this.disagree(row, stated, false);
  }

  private statedIn(row: Row): string | null {
    const { at } = this.columns[this.field];
    const text = textAt(row, at);
    const parsed = text.includes(':')
      ? parseDuration(text, this.format.shortDurations)
      : this.figures.read(
          text,
          row.numeric?.includes(at),
          this.format.impliedDecimals?.[this.field],
        );

    if (!parsed.ok) return null;
    return this.format.flipSign && this.field === 'amount' ? negate(parsed.value) : parsed.value;
  }

  private sums(): Sums {
    const tax = this.tax.toString();
    const figure = this[this.field].toString();
    const includesTax = this.format.amountsIncludeTax && this.field === 'amount';
    return { figure: includesTax ? sum([figure, tax]) : figure, tax };
  }

  /** Whether a figure is the sum of all the lines, or of those since an earlier total. */
  private agreesWithLines(stated: string): boolean {
    const now = this.sums();
    const starts = [{ figure: '0', tax: '0' }, ...this.starts];

    const from = starts.findLastIndex((start) => {
      const figure = subtract(now.figure, start.figure);
      const taxes = ['0', subtract(now.tax, start.tax), this.statedTax ?? '0'];
      return taxes.some((tax) => agrees(stated, sum([figure, tax])));
    });

    if (this.statedTax !== null && agrees(stated, sum([this.amount.toString(), this.statedTax]))) {
      this.reading.invoice.total ??= stated;
    }

    // A total of several groups closes them, so the next one starts here or further back.
    this.starts = [...(from < 0 ? this.starts : this.starts.slice(0, from)), now];
    if (this.starts.length > REMEMBERED_TOTALS) this.starts.splice(REMEMBERED_TOTALS / 2, 1);
    return from >= 0;
  }

  private takeUnlabelled(row: Row, stated: string): boolean {
    const starts = this.starts;
    if (isZero(stated) || !this.agreesWithLines(stated)) {
      this.starts = starts;
      return false;
    }

    this.reading.skip();
    this.reading.warnOnce({
      code: 'taken-as-total',
      row: row.number,
      message:
        `The row was taken to be a total, as ${stated} is the sum of the lines above it. ` +
        'If it is a charge, set "totalRows" to false in the format.',
    });
    return true;
  }

  private takeUnreadable(row: Row): boolean {
    const column = this.columns[this.field];
    const text = textAt(row, column.at);
    const found = text === '' ? `has no ${this.field}` : `says ${quote(text)}, which is no number`;

    this.reading.skip();
    this.reading.warnOnce(
      findingAt(row, column, 'total-unchecked', `The total row ${found}, so it was not checked.`),
    );
    return true;
  }

  private disagree(row: Row, stated: string, decidesFate: boolean): true {
    const all = this.sums().figure;
    const since = subtract(all, this.starts.at(-2)?.figure ?? '0');
    const partly = isZero(since) || since === all ? '' : ` (${since} since the last total)`;
    const message = `The total row says ${stated}, but the lines add up to ${all}${partly}.`;
    const finding = findingAt(row, this.columns[this.field], 'total-disagrees', message);

    if (this.reading.rowsWithProblems > 0 || this.isFiltered) {
      this.reading.warn({ ...finding, message: `${message} Some rows did not become lines.` });
      if (decidesFate) this.reading.skip();
    } else if (decidesFate) {
      this.reading.fail(finding);
    } else {
      this.reading.error(finding);
    }
    return true;
  }
}
