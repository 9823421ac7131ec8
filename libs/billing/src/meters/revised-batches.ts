import type { BatchLink } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql, type Sql } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { IS_METER_DATA } from './meter-sets';

/** A later batch billed only its difference from this one, so that is undone first. */
export async function revisionsInTheWay(db: Database, original: BatchRow): Promise<Finding[]> {
  const later = await query<BatchLink>(
    db,
    sql`SELECT id, number FROM batch JOIN meter_comparison ON batch_id = id
        WHERE status = 'finalised' AND live AND ${original.id} = ANY(rests_on)
        ORDER BY finalised_at DESC`,
  );

  return later.map((otherBatch) => ({
    severity: 'error',
    code: 'revised',
    key: otherBatch.id,
    message: `Batch ${otherBatch.number} billed only its difference from the meter data in batch ${original.number}. Reverse that first, or load newer readings in another batch.`,
    otherBatch,
  }));
}

/** A condition on the row `batch`: it and the posted one have, or undo, one supplier's meter data. */
export function sharesMeterDataWith({ id, reversesId, supplier }: BatchRow): Sql {
  const hasData = (batchId: Sql) =>
    sql`EXISTS (SELECT FROM line_set s WHERE s.batch_id = ${batchId} AND ${IS_METER_DATA})`;

  return sql`supplier IS NOT DISTINCT FROM ${supplier} AND ${hasData(sql`${reversesId ?? id}`)}
             AND ${hasData(sql`coalesce(batch.reverses_id, batch.id)`)}`;
}
