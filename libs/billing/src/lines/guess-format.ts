import { type FormatDefinition, looseIdentifier, type ReadProblem } from '@preprocessor/contracts';
import { Database, type FileContent, LineSetRow, query, sql } from '@preprocessor/database';
import { doubtAsProblem, onThread } from '@preprocessor/formats';
import { requireBatch } from '../batch/require-batch';

export interface ChosenFormat {
  format: FormatDefinition;
  /** Where the format is a guess, what it is unsure of. */
  doubts: ReadProblem[];
}

/** Where no guess is good enough, the usual headings are tried, so that the problem names them. */
const USUAL: FormatDefinition = {
  kind: 'table',
  columns: { service: 'Service', amount: 'Amount' },
};

/** The loose keys of one supplier's services, or of all. A guess tells the service's column by them. */
export async function serviceKeys(db: Database, supplier?: string | null): Promise<Set<string>> {
  const whose = supplier === undefined ? sql`TRUE` : sql`supplier IS NOT DISTINCT FROM ${supplier}`;
  const rows = await query<{ identifier: string }>(
    db,
    sql`SELECT identifier FROM service WHERE ${whose}
        UNION ALL SELECT alias FROM service_alias WHERE ${whose}`,
  );

  return new Set(rows.map(({ identifier }) => looseIdentifier(identifier)));
}

/** A file's own format, or else a guess. */
export async function formatFor(
  db: Database,
  set: LineSetRow,
  file: FileContent,
): Promise<ChosenFormat> {
  if (set.formatDefinition) return { format: set.formatDefinition, doubts: [] };

  const { supplier } = await requireBatch(db, set.batchId);
  const { definition, doubts } = await onThread.proposeFormat(
    file,
    {},
    await serviceKeys(db, supplier),
  );

  if (!definition) return { format: USUAL, doubts: [] };

  // A batch shows one problem of each kind, so the doubts are given as one.
  const [first, ...others] = doubts.map(doubtAsProblem);
  const message = [first, ...others].map((problem) => problem?.message).join(' ');
  return { format: definition, doubts: first ? [{ ...first, message }] : [] };
}
