import { EXCHANGE_RATE } from '@preprocessor/contracts';
import { type BatchRow, queryOne, sql, type Transaction } from '@preprocessor/database';
import { contentId } from '../content-id';
import { PROGRAM_BUILD } from '../version';

/**
 * The cache key of a batch's figures. It covers all that pricing reads: the program itself, set-up,
 * what is posted for the months that it may charge for, and the batch's own lines.
 *
 * Take it before pricing, so that it is never newer than what was read.
 */
export async function cacheKeyOf(tx: Transaction, batch: BatchRow): Promise<string> {
  const sets = sql`SELECT id FROM line_set WHERE batch_id = ${batch.id} AND imported AND NOT removed`;

  const read = await queryOne(
    tx,
    sql`SELECT (SELECT last_value FROM setup_version) AS setup,
               -- Finalising adds aliases beside this work, and the version rises before they are seen.
               (SELECT count(*) FROM service_alias) AS aliases,
               (SELECT count(*) FROM batch
                WHERE status = 'finalised'
                  AND (period = ${batch.period} OR 'automatic-stored' IN (input, ${batch.input}))) AS postings,
               ARRAY(${sets} ORDER BY id) AS sets,
               ARRAY(SELECT change::text FROM line_change change WHERE set_id IN (${sets}) ORDER BY 1) AS changes,
               ARRAY(SELECT identifier FROM service_exclusion WHERE batch_id = ${batch.id} ORDER BY 1) AS exclusions,
               ARRAY(SELECT id FROM dispute WHERE opened_by = ${batch.id}
                     UNION ALL SELECT id FROM dispute_settlement WHERE batch_id = ${batch.id} ORDER BY 1) AS disputes`,
  );
  return contentId([PROGRAM_BUILD, read, batch.fields[EXCHANGE_RATE]]);
}
