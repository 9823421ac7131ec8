import { BatchRow, Database, type Rebill } from '@preprocessor/database';
import { postNoEarlierThan } from '../periods/post-no-earlier';
import { loadOriginals } from './originals';

/** A re-bill posts no earlier than any batch that it corrects, and takes their types' approval steps. */
export async function followOriginals(
  db: Database,
  batch: BatchRow,
  rebill: Rebill,
): Promise<void> {
  const originals = await loadOriginals(db, batch.period, rebill.services);

  batch.rebill = {
    ...rebill,
    batchTypes: [...new Set(originals.map(({ batchType }) => batchType))],
  };

  for (const { postedPeriod } of originals) postNoEarlierThan(batch, postedPeriod);
}
