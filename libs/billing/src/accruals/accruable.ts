import { type BatchRow, BatchTypeRow, type Database, query, sql } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { dueOn } from '../periods/obstacles';
import type { Periods } from '../periods/periods';
import { type Awaited, isBillFor } from './awaited-bill';

type Placed = Pick<BatchRow, 'number' | 'period' | 'movedTo' | 'postedPeriod'>;

/** The period in which an accrual of a month's bill would now post, or why there can be none. */
export async function placeAccrual(
  db: Database,
  { batchType, period }: Awaited,
  periods: Periods,
): Promise<{ postsIn: string } | { code: string; objection: string }> {
  const { name, active, expected } = await db.findOneByOrFail(BatchTypeRow, { code: batchType });
  const month = periodName(period);
  const postsIn = periods.postingPeriodOf({ period, movedTo: null });

  if (!active || !dueOn(expected, period))
    return { code: 'not-missing', objection: `${name} is not expected for ${month}.` };

  const bills = await query<Placed>(
    db,
    sql`SELECT number, period, moved_to AS "movedTo", posted_period AS "postedPeriod" FROM batch b
        WHERE ${isBillFor(sql`${batchType}`, sql`${period}`)} AND live ORDER BY number`,
  );
  // A bill that was moved on is as good as missing from the period that it left.
  const bill = bills.find((it) => it.postedPeriod ?? periods.postingPeriodOf(it) <= postsIn);
  if (bill)
    return { code: 'not-missing', objection: `${name} has batch ${bill.number} for ${month}.` };

  const earlier = await query<{ number: number; stands: boolean }>(
    db,
    sql`SELECT number, open OR reverses_in > greatest(posted_period, ${postsIn}) AS stands
        FROM batch LEFT JOIN accrual ON batch_id = id
        WHERE batch_type = ${batchType} AND period = ${period} AND input = 'accrual'
          AND reverses_id IS NULL AND (open OR status = 'finalised')`,
  );
  const standing = earlier.find(({ stands }) => stands);
  if (standing) {
    const objection = `${name} is already accrued for ${month}, by batch ${standing.number}.`;
    return { code: 'already-accrued', objection };
  }

  if (periods.isClosed(period) && earlier.length === 0)
    return { code: 'period-closed', objection: `${month} is closed.` };

  return { postsIn };
}
