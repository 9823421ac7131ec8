import type {
  FormatDefinition,
  FormatProposal,
  Inspection,
  ReadLine,
  ReadProblem,
} from '@preprocessor/contracts';
import type { FileSource } from './bytes/file-source';
import { doubtAsProblem } from './guess/doubt-problem';
import { proposeFormat } from './guess/propose-format';
import { readLines, type ReadSummary, summarise } from './read-lines';
import { errorOf, Reading } from './reading';
import type { CodedLine, LineSink } from './sums/coded-line';
import { LineSums } from './sums/line-sums';
import { isZero, sum } from './values/decimal';
import { quoteAll } from './values/parsed';
import { excessProblem, TooVaried } from './variety';

const MOST_LISTED = 1000;

/** Counts all that a file holds, and keeps the first of it. */
class Findings implements LineSink {
  private readonly sums = new LineSums({ limited: true });
  readonly coder = this.sums.coder;
  private readonly lines: ReadLine[] = [];
  private readonly listed: Record<ReadProblem['severity'], ReadProblem[]> = {
    error: [],
    warning: [],
  };
  private readonly counts = { line: 0, error: 0, warning: 0 };

  add(line: CodedLine): void {
    this.sums.add(line);
    if (this.counts.line++ >= MOST_LISTED) return;

    const { taxImplied, ...listed } = this.coder.decode(line);
    this.lines.push(listed);
  }

  addProblems(problems: ReadProblem[]): void {
    for (const problem of problems) {
      if (this.counts[problem.severity]++ < MOST_LISTED)
        this.listed[problem.severity].push(problem);
    }
  }

  toInspection(summary: ReadSummary, guessed: Inspection['guessed']): Inspection {
    const sums = [...this.sums.list()];
    const onLines = sum(sums.map(({ tax }) => tax));

    return {
      lineCount: this.counts.line,
      amount: sum(sums.map(({ amount }) => amount)),
      tax: isZero(onLines) ? (summary.taxInRows ?? onLines) : onLines,
      currency: summary.currency,
      invoiceNumber: summary.invoice.number,
      invoice: summary.invoice,
      supplierAbn: summary.supplierAbn,
      rowsRead: summary.rowsRead,
      rowsSkipped: summary.rowsSkipped,
      rowsWithProblems: summary.rowsWithProblems,
      problemCount: this.counts.error + this.counts.warning,
      errorCount: this.counts.error,
      totals: sums.map(({ service, chargeType, unit, quantity, amount }) => ({
        service,
        chargeType,
        unit,
        quantity,
        amount,
      })),
      lines: this.lines,
      problems: [...this.listed.error, ...this.listed.warning],
      guessed,
      detected: summary.detected,
    };
  }
}

function whyNoGuess({ problems, headings, rows }: FormatProposal): ReadProblem[] {
  if (problems.length > 0) return problems;
  if (rows.length === 0) return [errorOf({ code: 'no-lines', message: 'The file has no lines.' })];

  const found = headings.length > 0 ? ` The headings are ${quoteAll(headings)}.` : '';
  const message = `No columns could be taken for a service and its amount or quantity.${found} Give a format.`;
  return [errorOf({ code: 'no-format', message })];
}

/** The inspection of a file that gave no lines. */
export function refusedInspection(
  problems: ReadProblem[],
  guessed: Inspection['guessed'] = null,
  detected: Inspection['detected'] = {},
): Inspection {
  const findings = new Findings();
  findings.addProblems(problems);
  return findings.toInspection({ ...summarise(new Reading()), detected }, guessed);
}

async function inspectAs(
  source: FileSource,
  format: FormatDefinition,
  guessed: Inspection['guessed'],
) {
  const findings = new Findings();
  findings.addProblems((guessed?.doubts ?? []).map(doubtAsProblem));

  try {
    const summary = await readLines(
      source,
      format,
      ({ problems }) => findings.addProblems(problems),
      findings,
    );
    return findings.toInspection(summary, guessed);
  } catch (error) {
    if (!(error instanceof TooVaried)) throw error;
    return refusedInspection([excessProblem('The file has', error.excess, format)], guessed);
  }
}

/** Reads a file as an import would, and sums it up. With no format, one is guessed. */
export async function inspectFile(
  source: FileSource,
  format?: FormatDefinition,
): Promise<Inspection> {
  if (format) return inspectAs(source, format, null);

  const proposal = await proposeFormat(source);
  const { builtIn, definition, notes, doubts, detected } = proposal;
  const guessed = { builtIn, definition, notes, doubts };

  return definition
    ? inspectAs(source, definition, guessed)
    : refusedInspection(whyNoGuess(proposal), guessed, detected);
}
