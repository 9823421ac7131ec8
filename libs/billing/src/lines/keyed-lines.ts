import { isManual, type KeyedLine } from '@preprocessor/contracts';
import type { BatchRow, LineSetRow, Transaction } from '@preprocessor/database';
import { decimal } from '@preprocessor/pricing';
import { addLineSet, type MadeLine, removeLineSets } from './line-sets';

export const nounFor = ({ input }: BatchRow) => (isManual(input) ? 'Line' : 'Adjustment');

export async function storeKeyedLines(
  tx: Transaction,
  batch: BatchRow,
  keyedLines: KeyedLine[],
  includesTax: boolean,
): Promise<void> {
  await removeLineSets(tx, batch.id, 'keyed');
  if (keyedLines.length === 0) return;

  const set = {
    batchId: batch.id,
    kind: 'keyed',
    name: `${nounFor(batch)}s`,
    keyedLines,
    includesTax,
  } as const;
  await addLineSet(tx, set, linesOfKeyed(set));
}

/** An amount that states no tax is left whole: what comes out of it depends on the service. */
export const linesOfKeyed = ({
  keyedLines,
  includesTax,
}: Pick<LineSetRow, 'keyedLines' | 'includesTax'>): MadeLine[] =>
  (keyedLines ?? []).map((line, index) => ({
    row: index + 1,
    service: line.service ?? null,
    date: line.date ?? null,
    dateTo: line.dateTo ?? undefined,
    chargeType: line.chargeType,
    description: line.description ?? null,
    quantity: line.quantity ?? null,
    unit: line.unit ?? null,
    amount: includesTax && line.tax ? decimal(line.amount).minus(line.tax).toFixed() : line.amount,
    tax: line.tax ?? '0',
    taxImplied: !line.tax,
  }));
