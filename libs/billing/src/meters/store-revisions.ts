import type { BatchRow, Transaction } from '@preprocessor/database';
import { groupBy, negated } from '@preprocessor/pricing';
import { addLineSet, removeLineSets } from '../lines/line-sets';
import { fileName, type Revision, type TakeBack } from './revision';

/** Gives a batch the lines that revise, in a set for each file whose rows they name. */
export async function storeRevisions(
  tx: Transaction,
  { id: batchId }: BatchRow,
  revisions: Revision[],
): Promise<void> {
  await removeLineSets(tx, batchId, 'taken-back');
  await removeLineSets(tx, batchId, 'peak');

  const takeBacks = revisions.flatMap(({ takeBacks }) => takeBacks);
  for (const [set, own] of groupBy(takeBacks, ({ line }) => line.set)) {
    const values = {
      batchId,
      name: `Taken back: ${fileName(set)}`,
      // When a meter moves, a line is taken back from whoever its own format gave it to.
      formatDefinition: set.format,
      takesBack: { setId: set.id, ordinals: own.map(({ line }) => line.ordinal) },
    };
    await addLineSet(tx, { ...values, kind: 'taken-back' }, own.map(negativeOf));
  }

  const peaks = revisions.flatMap(({ peaks = [] }) => peaks);
  for (const own of groupBy(peaks, (it) => `${it.source.id} ${it.measuredAs.id}`).values()) {
    const [{ source, measuredAs }] = own;
    const name = `Month's peak, from ${fileName(source)}`;

    await addLineSet(
      tx,
      { batchId, kind: 'peak', name, formatDefinition: measuredAs.format },
      own.map(({ line }) => line),
    );
  }
}

const negativeOf = ({ line: { row, billed }, why }: TakeBack) => ({
  ...billed,
  row,
  description: why,
  quantity: negated(billed.quantity ?? '0'),
  amount: '0',
  tax: '0',
});
