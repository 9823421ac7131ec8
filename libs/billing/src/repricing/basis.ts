import { EXCHANGE_RATE } from '@preprocessor/contracts';
import { queryOne, sql, type BatchRow, type Database } from '@preprocessor/database';
import { contentId } from '../content-id';

/**
 * Stands for everything that pricing reads: set-up, what is posted for the month, and the batch's
 * own lines. While it is the same, pricing again could only give the same figures.
 *
 * Take it before pricing, so that it is never newer than what was read. A release that changes how
 * anything is priced must clear the stored ones in a migration.
 */
export async function basisOf(tx: Database, batch: BatchRow): Promise<string> {
  const sets = sql`SELECT id FROM line_set WHERE batch_id = ${batch.id} AND imported AND NOT removed`;

  const read = await queryOne(
    tx,
    sql`SELECT (SELECT last_value FROM setup_version) AS setup,
               (SELECT count(*) FROM batch WHERE period = ${batch.period} AND status = 'finalised') AS postings,
               ARRAY(${sets} ORDER BY id) AS sets,
               ARRAY(SELECT change::text FROM line_change change WHERE set_id IN (${sets}) ORDER BY 1) AS changes,
               ARRAY(SELECT identifier FROM service_exclusion WHERE batch_id = ${batch.id} ORDER BY 1) AS exclusions`,
  );
  return contentId([read, batch.fields[EXCHANGE_RATE]]);
}
