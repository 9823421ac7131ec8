import type { BatchLink } from '@preprocessor/contracts';
import { query, sql } from '@preprocessor/database';
import type { Check } from './check';

/** Of two live batches with the same content, the one that got it later, or is not posted, is at fault. */
export const duplicateFile: Check = async ({ db, batch, sets }) => {
  // A query may rightly give the same rows month after month.
  if (batch.input === 'automatic-database' || !sets.some(({ sha256 }) => sha256)) return [];

  const duplicates = await query<BatchLink & { name: string; sha256: string }>(
    db,
    sql`SELECT DISTINCT ON (mine.id) mine.name, mine.sha256, other.id, other.number
        FROM line_set mine
        JOIN line_set theirs ON theirs.sha256 = mine.sha256 AND theirs.batch_id <> mine.batch_id
        JOIN batch other ON other.id = theirs.batch_id
        WHERE mine.batch_id = ${batch.id} AND NOT mine.removed AND mine.line_count > 0
          AND NOT theirs.removed AND other.live
          AND (theirs.id < mine.id OR other.status = 'finalised')
        ORDER BY mine.id, theirs.id`,
  );

  return duplicates.map(({ name, sha256, ...otherBatch }) => ({
    severity: 'error',
    code: 'duplicate-file',
    key: `${sha256} ${otherBatch.id}`,
    message: `${name} has the same content as a file in batch ${otherBatch.number}.`,
    file: name,
    otherBatch,
    amount: batch.totals.cost,
    overridable: true,
  }));
};
