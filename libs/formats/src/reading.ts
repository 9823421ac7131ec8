import type { DetectedSettings, ReadInvoice, ReadProblem } from '@preprocessor/contracts';
import { LIMITS } from './limits';
import type { SourceLine } from './source-line';
import type { CodedLine, LineSink } from './sums/coded-line';
import { UnreadableFile } from './unreadable-file';
import { quote } from './values/parsed';

const LINES_A_PART = 1000;

export type Finding = Omit<ReadProblem, 'severity'>;

export const errorOf = (finding: Finding): ReadProblem => ({ severity: 'error', ...finding });

/**
 * What has been found in a file so far. A reader gives each row exactly one of three fates: it is
 * kept as a line, skipped by a rule, or failed with errors.
 */
export class Reading {
  rowsKept = 0;
  rowsSkipped = 0;
  rowsWithProblems = 0;
  hasErrors = false;

  currency: string | null = null;
  supplierAbn: string | null = null;
  readonly invoice: ReadInvoice = { number: null, date: null, total: null, tax: null };
  furtherInvoices: ReadInvoice[] = [];
  restatedTax: { currency: string; amount: string } | null = null;
  meterDays: { first: string; last: string } | null = null;
  taxInRows: string | null = null;
  readonly detected: DetectedSettings = {};

  /** Which of a file's several sheets or files is being read, since each counts its rows from 1. */
  place: string | null = null;

  private lines: SourceLine[] = [];
  private linesSinceTaken = 0;
  private problems: ReadProblem[] = [];
  private readonly repeated = new Map<string, { first: Finding; count: number }>();

  /** `onEnough` is expected to `take` what has been found. A `sink` has the lines in its place. */
  constructor(
    private readonly onEnough?: () => void | Promise<void>,
    readonly sink?: LineSink,
  ) {}

  keep(line: SourceLine): void {
    this.rowsKept++;
    this.keepAlso(line);
  }

  /** A further line from a row that is already kept. */
  keepAlso(line: SourceLine): void {
    this.linesSinceTaken++;
    if (this.sink) this.sink.add(this.sink.coder.code(line));
    else this.lines.push(line);
  }

  /** For a line that the sink's coder has coded. */
  keepCoded(line: CodedLine): void {
    this.rowsKept++;
    this.linesSinceTaken++;
    this.sink?.add(line);
  }

  skip(): void {
    this.rowsSkipped++;
  }

  fail(...findings: Finding[]): void {
    for (const finding of findings) this.error(finding);
    if (++this.rowsWithProblems < LIMITS.rowsWithProblems) return;

    const count = LIMITS.rowsWithProblems.toLocaleString('en-AU');
    throw new UnreadableFile(
      'too-many-problems',
      `Reading stopped after ${count} rows with problems. Check that the format suits this file.`,
    );
  }

  /** An error that decides no row's fate. */
  error(finding: Finding): void {
    this.hasErrors = true;
    this.problems.push(errorOf(this.placed(finding)));
  }

  warn(finding: Finding): void {
    this.problems.push({ severity: 'warning', ...this.placed(finding) });
  }

  /** A warning that may hold for any number of rows. It is given once, at the end, with a count. */
  warnOnce(finding: Finding): void {
    const seen = this.repeated.get(finding.code);
    if (seen) seen.count++;
    else this.repeated.set(finding.code, { first: this.placed(finding), count: 1 });
  }

  finish(): void {
    this.place = null;

    for (const { first, count } of this.repeated.values()) {
      const others = count === 2 ? '1 more row is' : `${count - 1} more rows are`;
      this.warn(count === 1 ? first : { ...first, message: `${first.message} ${others} like it.` });
    }
  }

  /** A reader calls this now and then, and so goes no faster than its lines are dealt with. */
  async handOn(): Promise<void> {
    if (this.linesSinceTaken + this.problems.length >= LINES_A_PART) await this.onEnough?.();
  }

  /** Hands over what has been found since the last call. */
  take(): { lines: SourceLine[]; problems: ReadProblem[] } {
    const { lines, problems } = this;
    this.lines = [];
    this.linesSinceTaken = 0;
    this.problems = [];
    return { lines, problems };
  }

  private placed(finding: Finding): Finding {
    return this.place === null
      ? finding
      : { ...finding, message: `In ${quote(this.place)}: ${finding.message}` };
  }
}
