import { type BatchLink, isAutomatic } from '@preprocessor/contracts';
import { query, sql } from '@preprocessor/database';
import type { Check } from './check';

/** What people have undone must not post again with nobody looking (billing rule 19). */
export const inputUndone: Check = async ({ db, batch }) => {
  if (!isAutomatic(batch.input) || batch.replacesId) return [];

  // A query may rightly give the same rows in another month.
  const anyPeriod = batch.input === 'automatic-file';
  const undone = await query<BatchLink & { name: string; fate: string }>(
    db,
    sql`SELECT DISTINCT ON (mine.id) mine.name, other.id, other.number,
               CASE WHEN theirs.removed THEN 'was taken out of'
                    WHEN other.status = 'finalised' THEN 'was reversed with'
                    ELSE format('was %s with', other.status) END AS fate
        FROM line_set mine
        JOIN line_set theirs ON theirs.sha256 = mine.sha256 AND theirs.batch_id <> mine.batch_id
        JOIN batch other ON other.id = theirs.batch_id
        WHERE mine.batch_id = ${batch.id} AND NOT mine.removed AND mine.line_count > 0
          AND (theirs.removed OR NOT other.live)
          AND CASE WHEN other.period <> ${batch.period} THEN ${anyPeriod}
                   ELSE other.reversed_by_id IS NOT NULL OR other.status = 'rejected'
                        OR theirs.removed AND ${anyPeriod} END
        ORDER BY mine.id, theirs.id DESC`,
  );

  return undone.map(({ name, fate, ...otherBatch }) => ({
    severity: 'warning',
    code: 'input-undone',
    key: name,
    message: `${name} has come again: the same content ${fate} batch ${otherBatch.number}.`,
    file: name,
    otherBatch,
  }));
};
