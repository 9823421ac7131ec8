import type { BatchLink } from '@preprocessor/contracts';
import { query, sql } from '@preprocessor/database';
import type { Check } from './check';

/** A replacement can be keyed while the reversal is in review, but both must never stand together. */
export const replacement: Check = async ({ db, batch }) => {
  if (batch.replacesId === null) return [];

  const standing = await query<BatchLink>(
    db,
    sql`SELECT id, number FROM batch WHERE id = ${batch.replacesId} AND live`,
  );

  return standing.map((otherBatch) => ({
    severity: 'error',
    code: 'original-stands',
    message: `This replaces batch ${otherBatch.number}, which still stands. Its reversal must be finalised first.`,
    otherBatch,
  }));
};
