import type { ReadLine } from '@preprocessor/contracts';
import { agrees, multiply, subtract, sum } from '../values/decimal';
import { DecimalSums } from '../values/decimal-sums';

interface Mark {
  lines: number;
  figure: string;
  tax: string;
}

const START: Mark = { lines: 0, figure: '0', tax: '0' };
const MOST_MARKS = 200;
const [AMOUNT, TAX, QUANTITY] = [0, 1, 2];

/** The sums of the lines so far, and where they stood at each total row, as a group begins there. */
export class RunningTotals {
  private readonly sums = new DecimalSums();
  private lines = 0;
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

  /**
   * Ends the group of lines that a stated total adds up, with or without tax, and says whether
   * there is one. It runs from an earlier total or from the start.
   */
  closeGroup(stated: string, statedTax: string | null, taxFactor: string | null): boolean {
    const now = this.now();

    const from = this.marks.findLastIndex((mark) => {
      if (mark !== START && mark.lines === now.lines) return false;

      const figure = subtract(now.figure, mark.figure);
      const taxes = this.basis === 'amount' ? [subtract(now.tax, mark.tax), statedTax ?? '0'] : [];
      const candidates = [figure, ...taxes.map((tax) => sum([figure, tax]))];
      if (taxFactor !== null) candidates.push(multiply(figure, taxFactor));
      return candidates.some((candidate) => agrees(stated, candidate));
    });
    if (from < 0) return false;

    // A total of several groups closes them all, but a further total may yet repeat it with tax.
    this.marks = this.marks.slice(0, from + 1);
    this.markHere();
    return true;
  }

  markHere(): void {
    this.marks.push(this.now());
    if (this.marks.length > MOST_MARKS) this.marks.splice(MOST_MARKS / 2, 1);
  }

  /** What the lines add up to, for a message. */
  describe(): string {
    const { figure, lines } = this.now();
    const last = this.marks.findLast((mark) => mark.lines < lines) ?? START;
    return last === START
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
    return { lines: this.lines, figure: figures[this.basis], tax };
  }
}
