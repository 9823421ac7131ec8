import { type Board, type BoardBatch, type BoardRow, isWorkedOut } from '@preprocessor/contracts';
import { type Database } from '@preprocessor/database';
import { money } from '@preprocessor/pricing';
import { placeAccrual } from '../accruals/accruable';
import type { Periods } from '../periods/periods';
import { type AccrualMovement, accruedIn } from './accrued';

export function accruedFigures(movements: AccrualMovement[]): Board['accrued'] {
  const [cost, revenue] = [accruedIn(movements, 'cost'), accruedIn(movements, 'revenue')];

  return { cost: money(cost), revenue: money(revenue), margin: money(revenue.minus(cost)) };
}

export const isBillOf = (period: string, batch: BoardBatch): boolean =>
  batch.period === period &&
  !batch.reverses &&
  !batch.reversedBy &&
  !isWorkedOut(batch.input) &&
  !batch.creditNote;

/** What one batch type has accrued in a period, and what it still can. */
export async function accrualsOfRow(
  db: Database,
  { batchType, dueOn, batches }: Pick<BoardRow, 'batchType' | 'dueOn' | 'batches'>,
  period: string,
  periods: Periods,
  movements: AccrualMovement[],
): Promise<Pick<BoardRow, 'accrued' | 'accrualsReversed' | 'accruable'>> {
  const own = movements.filter((movement) => movement.batchType === batchType);
  const reversed = own.filter(({ isReversal }) => isReversal);
  const months = new Set([...reversed.map((it) => it.period), ...(dueOn ? [period] : [])]);
  const accruable: string[] = [];

  for (const month of [...months].sort()) {
    // Most rows have their bill, which spares asking why they cannot be accrued.
    if (batches.some((batch) => isBillOf(month, batch) && batch.postsIn === period)) continue;

    const place = await placeAccrual(db, { batchType, period: month }, periods);
    if ('postsIn' in place && place.postsIn === period) accruable.push(month);
  }

  return {
    accrued: accruedFigures(own),
    accrualsReversed: reversed.map((it) => ({ id: it.id, number: it.number, period: it.period })),
    accruable,
  };
}
