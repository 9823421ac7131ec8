import type { Invoice, ReadLine } from '@preprocessor/contracts';
import { LineSetRow, type Database } from '@preprocessor/database';
import { writeLines } from './write-lines';

export const loadLineSets = (db: Database, batchId: string): Promise<LineSetRow[]> =>
  db.find(LineSetRow, { where: { batchId, removed: false }, order: { id: 'ASC' } });

/** Puts lines that the product holds in memory in place of the batch's last set of that kind. */
export async function replaceLineSet(
  tx: Database,
  values: Partial<LineSetRow> & Pick<LineSetRow, 'batchId' | 'kind' | 'name'>,
  lines: ReadLine[],
): Promise<number | null> {
  const { batchId, kind } = values;
  await tx.update(LineSetRow, { batchId, kind, removed: false }, { removed: true });
  if (lines.length === 0) return null;

  const counts = { imported: true, lineCount: lines.length, rowsRead: lines.length };
  const { id } = await tx.save(tx.create(LineSetRow, { ...values, ...counts }));
  await writeLines(tx, id, (write) => write(lines));
  return id;
}

/** What the batch's files say of their invoice. Files that name different invoices say nothing. */
export function statedInvoiceOf(sets: LineSetRow[]): Partial<Invoice> {
  const stated = sets.map((set) => set.statedInvoice).filter((it) => Object.keys(it).length > 0);
  const distinct = new Set(stated.map((invoice) => JSON.stringify(invoice)));
  return (distinct.size === 1 ? stated[0] : undefined) ?? {};
}
