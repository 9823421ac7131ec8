import { type Database, LineSetRow, type Transaction } from '@preprocessor/database';
import type { SourceLine } from '@preprocessor/formats';
import { plainSummer, type Summer } from './summer';
import { writeLines } from './write-lines';

/** A line that the product makes, which may cover the days up to `dateTo`. */
export type MadeLine = SourceLine & { dateTo?: string };

export const loadLineSets = (db: Database, batchId: string): Promise<LineSetRow[]> =>
  db.find(LineSetRow, { where: { batchId, removed: false }, order: { id: 'ASC' } });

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

  const summer = summerOf(lines, values.kind === 'taken-back');
  await writeLines(tx, id, (write) => write(lines), summer);
  return id;
}

/**
 * A summer whose sums run to the last day that their lines cover. A line that takes back usage also
 * takes back any fee for that line.
 */
function summerOf(lines: MadeLine[], takesBack: boolean): Summer {
  const plain = plainSummer();
  const ends = new Map<number, string>();
  const fees = new Map<number, number>();
  let next = 0;

  return {
    add(blocks) {
      const indexes = plain.add(blocks);

      for (const index of indexes.flat()) {
        const { date, dateTo = date, quantity } = lines[next++] ?? {};
        if (dateTo && dateTo > (ends.get(index) ?? '')) ends.set(index, dateTo);
        if (quantity?.startsWith('-')) fees.set(index, (fees.get(index) ?? 0) - 1);
      }
      return indexes;
    },
    list: () =>
      plain.list().map((each, index) => ({
        ...each,
        lastDate: ends.get(index) ?? null,
        ...(takesBack && { linesWithUsage: fees.get(index) ?? 0 }),
      })),
  };
}
