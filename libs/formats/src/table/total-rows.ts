import type { TableFormat } from '@preprocessor/contracts';
import { type Finding, Reading } from '../reading';
import type { Row } from '../rows/row';
import { agrees, isZero, subtract, sum } from '../values/decimal';
import { type Column, findingAt } from './cell-reader';
import { saysIncludingTax } from './label-words';
import { type Claim, type Mark, RunningTotals } from './running-totals';
import { taxFactorOf } from './split-tax';

/** A row that is no charge, with the figure that it gives and the column of that. */
export interface Stated {
  row: Row;
  column: Column;
  figure: string;
}

/** Each is tried again at every total row, so only this many may wait. */
const MOST_WAITING = 20;

/** Checks each total row against the lines above it, or those below. A total row is never a line. */
export class TotalRows {
  readonly sums: RunningTotals;
  /** Set once a row has been left out by the format, as a total may well count it. */
  isFiltered = false;
  /** What was owed before this bill, less payments. An amount due counts it. */
  owing = '0';
  lastTax = '0';

  private waiting: { total: Stated; from: Mark }[] = [];
  private totalsComeFirst = false;
  private linesBeforeTable = 0;
  private readonly agreed: string[] = [];

  constructor(
    private readonly format: TableFormat,
    private readonly reading: Reading,
  ) {
    const hasAmounts = [format.columns, ...(format.parts ?? [])].some(
      ({ amount }) => amount !== undefined,
    );
    this.sums = new RunningTotals(
      !hasAmounts ? 'quantity' : format.amountsIncludeTax ? 'amount with tax' : 'amount',
    );
  }

  startTable(): void {
    this.linesBeforeTable = this.sums.lines;
    if (this.sums.lines > 0) this.sums.markHere();
  }

  /** Whether a total here would stand above its lines. */
  get isBeforeLines(): boolean {
    return this.totalsComeFirst || this.sums.lines === this.linesBeforeTable;
  }

  /** Says whether the row adds up lines above it. If so, it ends their group. */
  agreesWithLines(total: Stated, fewestLines = 0): boolean {
    this.waiting = this.waiting.filter((each) => !this.agreesBelow(each));
    return this.tryClaims(total, (claim) => this.sums.closeGroup(claim, fewestLines));
  }

  /** Deals with a row that says it is a total. `opensGroup` is for one that names a new service. */
  check(total: Stated, opensGroup: boolean): void {
    const isBalance = !isZero(this.owing) && agrees(total.figure, this.owing);

    if (this.agreesWithLines(total) || isBalance) this.reading.skip();
    else if (opensGroup || this.isBeforeLines) this.wait(total);
    else {
      const finding = this.disagreement(total);
      this.sums.markHere();

      if (!finding) this.reading.skip();
      else this.reading.fail(finding);
    }
  }

  /** A total above its lines can be checked only once they have all been read. */
  endSheet(): void {
    for (const each of this.waiting.splice(0)) this.settle(each);
  }

  /** The total row, if there is one, that is all the lines with this tax. */
  totalWith(tax: string): string | null {
    const whole = sum([this.sums.amount, tax]);
    return this.agreed.findLast((stated) => agrees(stated, whole)) ?? null;
  }

  private wait(total: Stated): void {
    this.totalsComeFirst ||= this.isBeforeLines;
    this.reading.skip();
    this.waiting.push({ total, from: this.sums.markHere() });

    // The first may be the grand total, which has to wait to the end.
    if (this.waiting.length > MOST_WAITING)
      for (const each of this.waiting.splice(1, 1)) this.settle(each);
  }

  private settle(waiting: { total: Stated; from: Mark }): void {
    const finding = this.agreesBelow(waiting)
      ? null
      : this.disagreement(waiting.total, waiting.from);
    if (finding) this.reading.error(finding);
  }

  private agreesBelow({ total, from }: { total: Stated; from: Mark }): boolean {
    return this.tryClaims(total, (claim) => this.sums.agreesSince(from, claim));
  }

  private tryClaims({ row, figure }: Stated, test: (claim: Claim) => boolean): boolean {
    const taxFactor = saysIncludingTax(row) ? taxFactorOf(this.format) : null;
    const figures = isZero(this.owing) ? [figure] : [figure, subtract(figure, this.owing)];

    const stated = figures.find((each) => test({ stated: each, lastTax: this.lastTax, taxFactor }));
    if (stated !== undefined && this.agreed.push(stated) > MOST_WAITING) this.agreed.shift();
    return stated !== undefined;
  }

  /** The error to give. It is only a warning where some rows did not become lines. */
  private disagreement({ row, column, figure }: Stated, since?: Mark): Finding | null {
    const message = `The total row says ${figure}, but the lines${since ? ' below it' : ''} add up to ${this.sums.describe(since)}.`;
    const finding = findingAt(row, column, 'total-disagrees', message);
    if (this.reading.rowsWithProblems === 0 && !this.isFiltered) return finding;

    this.reading.warn({ ...finding, message: `${message} Some rows did not become lines.` });
    return null;
  }
}
