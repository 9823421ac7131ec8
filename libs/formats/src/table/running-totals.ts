import type { ReadLine } from '@preprocessor/contracts';
import type { CodedLine } from '../sums/coded-line';
import { agrees, multiply, subtract, sum } from '../values/decimal';
import { DecimalSums } from '../values/decimal-sums';

/** Where the sums stood at some row. */
export interface Mark {
  lines: number;
  figure: string;
  /** The tax on the lines themselves, and that in rows of its own. */
  tax: string;
  rowTax: string;
}

/** A total row's figure, and what it may count besides the lines and their tax. */
export interface Claim {
  stated: string;
  /** The latest row of tax. */
  lastTax: string;
  /** Given where the row says that it includes tax. */
  taxFactor: string | null;
}

const START: Mark = { lines: 0, figure: '0', tax: '0', rowTax: '0' };
const MOST_MARKS = 200;
const [AMOUNT, TAX, QUANTITY, ROW_TAX] = [0, 1, 2, 3];

/** The sums of the lines so far, and where they stood at each total row, as a group begins there. */
export class RunningTotals {
  lines = 0;
  private readonly sums = new DecimalSums();
  private marks = [START];

  /** `basis` is what the file's total rows add up. */
  constructor(private readonly basis: 'amount' | 'amount with tax' | 'quantity') {}

  get amount(): string {
    return this.sums.get(AMOUNT);
  }

  get tax(): string {
    return this.sums.get(TAX);
  }

  add(line: ReadLine): void {
    this.lines++;
    this.sums.add(AMOUNT, line.amount);
    this.sums.add(TAX, line.tax);
    if (this.basis === 'quantity') this.sums.add(QUANTITY, line.quantity ?? '0');
  }

  addCoded(line: CodedLine): void {
    this.lines++;
    this.sums.addParts(AMOUNT, line.amount);
    this.sums.addParts(TAX, line.tax);
    if (this.basis === 'quantity') this.sums.addParts(QUANTITY, line.quantity);
  }

  addRowTax(tax: string): void {
    this.sums.add(ROW_TAX, tax);
  }

  /** Whether a total is that of the lines since a mark, with or without tax. */
  agreesSince(mark: Mark, { stated, lastTax, taxFactor }: Claim, now = this.now()): boolean {
    const since = (part: 'figure' | 'tax' | 'rowTax') => subtract(now[part], mark[part]);
    const figure = since('figure');
    const taxes = this.basis === 'amount' ? [since('tax'), since('rowTax'), lastTax] : [];

    const candidates = [figure, ...taxes.map((tax) => sum([figure, tax]))];
    if (taxFactor !== null) candidates.push(multiply(figure, taxFactor));
    return candidates.some((candidate) => agrees(stated, candidate));
  }

  /**
   * Ends the group of lines that a stated total adds up, and says whether there is one. It runs from
   * an earlier total or from the start.
   */
  closeGroup(claim: Claim, fewestLines: number): boolean {
    const now = this.now();
    const from = this.marks.findLastIndex(
      (mark) =>
        now.lines - mark.lines >= Math.max(fewestLines, mark === START ? 0 : 1) &&
        this.agreesSince(mark, claim, now),
    );
    if (from < 0) return false;

    // A total of several groups closes them all, but a further total may yet repeat it with tax.
    this.marks = this.marks.slice(0, from + 1);
    this.markHere();
    return true;
  }

  markHere(): Mark {
    const now = this.now();
    this.marks.push(now);
    if (this.marks.length > MOST_MARKS) this.marks.splice(MOST_MARKS / 2, 1);
    return now;
  }

  /** What the lines add up to, for a message. */
  describe(since?: Mark): string {
    const { figure, lines } = this.now();
    if (since) return subtract(figure, since.figure);

    const last = this.marks.findLast((mark) => mark.lines < lines) ?? START;
    return last.lines === 0
      ? figure
      : `${figure} (${subtract(figure, last.figure)} since the last total)`;
  }

  private now(): Mark {
    const { amount, tax } = this;
    const figures = {
      amount,
      'amount with tax': sum([amount, tax]),
      quantity: this.sums.get(QUANTITY),
    };

    return { lines: this.lines, figure: figures[this.basis], tax, rowTax: this.sums.get(ROW_TAX) };
  }
}
