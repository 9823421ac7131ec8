import type { Board, BoardRow } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import { money } from '@preprocessor/pricing';
import { placeAccrual } from '../accruals/accruable';
import type { Periods } from '../periods/periods';
import { type AccrualMovement, accruedIn } from './accrued';

export function accruedFigures(movements: AccrualMovement[]): Board['accrued'] {
  const [cost, revenue] = [accruedIn(movements, 'cost'), accruedIn(movements, 'revenue')];

  return { cost: money(cost), revenue: money(revenue), margin: money(revenue.minus(cost)) };
}

/** What one batch type has accrued in a period, and what it still can. */
export async function accrualsOfRow(
  db: Database,
  { batchType, dueOn }: Pick<BoardRow, 'batchType' | 'dueOn'>,
  period: string,
  periods: Periods,
  movements: AccrualMovement[],
): Promise<Pick<BoardRow, 'accrued' | 'accrualsReversed' | 'accruable'>> {
  const own = movements.filter((movement) => movement.batchType === batchType);
  const reversed = own.filter(({ isReversal }) => isReversal);
  const months = new Set([...reversed.map((it) => it.period), ...(dueOn ? [period] : [])]);
  const accruable: string[] = [];

  for (const month of [...months].sort()) {
    const place = await placeAccrual(db, { batchType, period: month }, periods);
    if ('postsIn' in place && place.postsIn === period) accruable.push(month);
  }

  return {
    accrued: accruedFigures(own),
    accrualsReversed: reversed.map((it) => ({ id: it.id, number: it.number, period: it.period })),
    accruable,
  };
}
