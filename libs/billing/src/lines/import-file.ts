import {
  type Invoice,
  invoiceSchema,
  type ReadInvoice,
  type ReadProblem,
} from '@preprocessor/contracts';
import {
  type Columns,
  copyInto,
  type Database,
  type FileContent,
  inTransactionOnce,
  LineSetRow,
  lock,
  openFile,
  type ProblemGroup,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import {
  excessProblem,
  needsThread,
  onThread,
  readLines,
  type ReadPart,
  type ReadSummary,
  TooVaried,
} from '@preprocessor/formats';
import type { LineSink } from '@preprocessor/formats/sums';
import { money } from '@preprocessor/pricing';
import { requireBatch } from '../batch/require-batch';
import { loadOrganisation } from '../organisation';
import { formatInMonth } from './format-in-month';
import { type ChosenFormat, formatFor } from './guess-format';
import { realignChanges } from './realign-changes';
import { writeLines } from './write-lines';

/** Every problem is counted in its group, but only this many are kept one by one. */
const ROW_PROBLEMS_KEPT = 100_000;
const PROGRESS_EVERY_MS = 500;

/** The file was removed, or its batch cancelled, while it was being read. */
export class ImportAbandoned extends Error {}

/** Reads a stored file into lines in one transaction, so that a crash leaves none of them. */
export function importFile(db: Database, setId: number): Promise<void> {
  return inTransactionOnce(db, async (tx) => {
    await lock(tx, `import ${setId}`);
    const set = await tx.findOneByOrFail(LineSetRow, { id: setId });
    if (set.imported || set.removed || set.sha256 === null) return;

    // The transaction is busy with COPY, so chunks and progress go by other connections.
    const file = await openFile(db, set.sha256);
    const report = progressReporter(db, setId);
    const chosen = await formatFor(tx, set, file);
    const { format } = chosen;

    try {
      // The savepoint takes back the lines of a file that passes a limit.
      await inTransactionOnce(tx, (inner) => storeLines(inner, set, file, chosen, report));
    } catch (error) {
      if (!(error instanceof TooVaried)) throw error;

      const problem = excessProblem('The file has', error.excess, format);
      await noteProgress(tx, setId, file.size);
      await tx.save(LineSetRow, {
        id: setId,
        imported: true,
        formatDefinition: format,
        problemGroups: [{ ...problem, count: 1 }],
      });
    }
  });
}

async function storeLines(
  tx: Transaction,
  set: LineSetRow,
  file: FileContent,
  { format: formatDefinition, doubts }: ChosenFormat,
  report: (bytesRead: number) => Promise<void>,
) {
  const { id: setId, batchId } = set;

  // A worker may share its process with the API.
  const readFile = (await needsThread(file, formatDefinition)) ? onThread.readLines : readLines;
  const { period } = await requireBatch(tx, batchId);
  const format = await formatInMonth(tx, formatDefinition, period);
  const problems = new ProblemTally();
  problems.add(doubts);

  function read(sink: LineSink, flush: () => Promise<void>) {
    async function onPart(part: ReadPart) {
      problems.add(part.problems);
      await flush();
      await report(part.bytesRead);
    }
    return readFile(file, format, onPart, sink);
  }

  const { result, lineCount } = await writeLines(tx, setId, read, { limited: true });

  await noteProgress(tx, setId, file.size);
  await storeRowProblems(tx, setId, problems.kept);
  await realignChanges(tx, set);
  await tx.save(LineSetRow, {
    id: setId,
    imported: true,
    formatDefinition,
    lineCount,
    rowsRead: result.rowsRead,
    rowsSkipped: result.rowsSkipped,
    rowsWithProblems: result.rowsWithProblems,
    problemGroups: [...problems.groups.values()],
    currency: result.currency,
    statedInvoice: { ...usablePartsOf(result.invoice), ledgerTax: await ledgerTaxIn(tx, result) },
    furtherInvoices: result.furtherInvoices.map(usablePartsOf),
    meterDays: result.meterDays,
    includesTax: result.amountsIncludeTax,
  });
}

class ProblemTally {
  readonly kept: ReadProblem[] = [];
  readonly groups = new Map<string, ProblemGroup>();

  add(problems: ReadProblem[]): void {
    for (const problem of problems) {
      if (this.kept.length < ROW_PROBLEMS_KEPT) this.kept.push(problem);

      const cause = `${problem.severity} ${problem.code} ${problem.column ?? ''}`;
      const group = this.groups.get(cause);
      if (group) group.count += 1;
      else this.groups.set(cause, { ...problem, count: 1 });
    }
  }
}

function progressReporter(db: Database, setId: number) {
  let last = Date.now();

  return async (bytesRead: number) => {
    if (Date.now() - last < PROGRESS_EVERY_MS) return;
    last = Date.now();
    await noteProgress(db, setId, bytesRead);
  };
}

async function noteProgress(db: Database, setId: number, bytesRead: number) {
  const wanted = await query(
    db,
    sql`UPDATE line_set SET bytes_read = ${bytesRead} FROM batch
        WHERE line_set.id = ${setId} AND batch.id = batch_id AND batch.open AND NOT removed
        RETURNING line_set.id`,
  );
  if (wanted.length === 0) throw new ImportAbandoned();
}

function storeRowProblems(tx: Transaction, setId: number, problems: ReadProblem[]) {
  const columns: Columns<[number, ReadProblem]> = {
    set_id: () => setId,
    position: ([position]) => position,
    severity: ([, { severity }]) => severity,
    code: ([, { code }]) => code,
    source_row: ([, { row }]) => row ?? null,
    column_name: ([, { column }]) => column ?? null,
    message: ([, { message }]) => message,
  };
  return copyInto(tx, 'row_problem', columns, problems.entries());
}

function usablePartsOf({ number, date, total, tax }: ReadInvoice): Partial<Invoice> {
  const { shape } = invoiceSchema;
  return {
    number: shape.number.safeParse(number).data,
    date: shape.date.safeParse(date).data,
    total: total === null ? undefined : money(total),
    tax: tax === null ? undefined : money(tax),
  };
}

async function ledgerTaxIn(db: Database, { restatedTax }: ReadSummary) {
  if (!restatedTax) return undefined;

  const { currency } = await loadOrganisation(db);
  return restatedTax.currency === currency ? money(restatedTax.amount) : undefined;
}
