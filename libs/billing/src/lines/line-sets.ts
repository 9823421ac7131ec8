import {
  type Columns,
  type Database,
  entitiesOf,
  LineSetRow,
  read,
  type Read,
  sql,
  type Transaction,
} from '@preprocessor/database';
import type { SourceLine } from '@preprocessor/formats';
import type { LineSum } from '@preprocessor/formats/sums';
import { writeLines } from './write-lines';

/** A line that the product makes, which may cover the days up to `dateTo`. */
export type MadeLine = SourceLine & { dateTo?: string };

export const lineSetsOf = (db: Database, batchId: string): Read<LineSetRow[]> =>
  entitiesOf(db, LineSetRow, sql`WHERE batch_id = ${batchId} AND NOT removed ORDER BY id`);

export const loadLineSets = (db: Database, batchId: string) => read(db, lineSetsOf(db, batchId));

export async function removeLineSets(
  tx: Transaction,
  batchId: string,
  kind: LineSetRow['kind'],
): Promise<void> {
  await tx.update(LineSetRow, { batchId, kind, removed: false }, { removed: true });
}

/** Stores lines that the product holds in memory, and gives their set's id. */
export async function addLineSet(
  tx: Transaction,
  values: Partial<LineSetRow> & Pick<LineSetRow, 'batchId' | 'kind' | 'name'>,
  lines: MadeLine[],
): Promise<number> {
  const counts = { imported: true, lineCount: lines.length, rowsRead: lines.length };
  const { id } = await tx.save(tx.create(LineSetRow, { ...values, ...counts }));

  const ends = new Map<number, string>();
  const fees = new Map<number, number>();

  // A sum runs to the last day that its lines cover. A line that takes back usage also takes back
  // any fee for that line.
  const sumColumns: Columns<LineSum> = { last_date: ({ index }) => ends.get(index) ?? null };
  if (values.kind === 'taken-back')
    sumColumns.lines_with_usage = ({ index }) => fees.get(index) ?? 0;

  await writeLines(
    tx,
    id,
    (sink) => {
      for (const line of lines) {
        const index = sink.add(sink.coder.code(line));
        const { date, dateTo = date, quantity } = line;

        if (dateTo && dateTo > (ends.get(index) ?? '')) ends.set(index, dateTo);
        if (quantity?.startsWith('-')) fees.set(index, (fees.get(index) ?? 0) - 1);
      }
    },
    { sumColumns },
  );
  return id;
}
