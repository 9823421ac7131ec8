import type { BatchLink } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql, type Sql } from '@preprocessor/database';
import { isInput } from '../periods/is-input';

/** The input that an accrual stands in for. */
export type Awaited = Pick<BatchRow, 'batchType' | 'period'>;

/**
 * Whether the row `b` is a bill of a batch type for a month, live or not. A later batch of stored
 * charges that catches the month up is one too.
 */
export const isBillFor = (batchType: Sql, month: Sql): Sql => sql`(
  b.batch_type = ${batchType} AND ${isInput(sql`b`)} AND b.reverses_id IS NULL
  AND (b.period = ${month} OR b.input = 'automatic-stored' AND b.period > ${month}
       AND EXISTS (SELECT FROM charge WHERE batch_id = b.id AND for_period = ${month})))`;

type PostedBill = BatchLink & { postedPeriod: string };

/** The one that stands in the earliest period. */
export async function findPostedBill(
  db: Database,
  { batchType, period }: Awaited,
): Promise<PostedBill | undefined> {
  const [bill] = await query<PostedBill>(
    db,
    sql`SELECT id, number, posted_period AS "postedPeriod" FROM batch b
        WHERE ${isBillFor(sql`${batchType}`, sql`${period}`)} AND live AND status = 'finalised'
        ORDER BY posted_period, number LIMIT 1`,
  );
  return bill;
}
