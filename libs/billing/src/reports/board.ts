import { type Board, type BoardBatch, type BoardRow, isOpen } from '@preprocessor/contracts';
import { type Database, inSnapshot, read, together } from '@preprocessor/database';
import { groupBy, money, sum, ZERO } from '@preprocessor/pricing';
import { dateIn, organisationOf } from '../organisation';
import { dueOn, obstaclesTo } from '../periods/obstacles';
import { PERIODS, usedPeriodsBefore } from '../periods/periods';
import { accrualMovementsIn } from './accrued';
import { accrualsOfRow, accruedFigures, isBillOf } from './board-accruals';
import { batchesAround, closingOf, monthsUpTo, type TypeRow, typesIn } from './board-reads';
import { disputesAsOf } from './dispute-figures';

export function boardOf(db: Database, period: string): Promise<Board> {
  return inSnapshot(db, async (tx) => {
    const { organisation, periods, candidates, types, movements, closing, obstacles, ...parts } =
      await read(
        tx,
        together({
          organisation: organisationOf(tx),
          periods: PERIODS,
          candidates: batchesAround(period),
          types: typesIn(period),
          movements: accrualMovementsIn(period),
          closing: closingOf(period),
          obstacles: obstaclesTo(period),
          earlierOpen: usedPeriodsBefore(period),
          disputes: disputesAsOf(period),
          months: monthsUpTo(period),
        }),
      );
    const today = dateIn(organisation.timeZone);
    const batches = candidates
      .map((batch) =>
        Object.assign(batch, { postsIn: batch.postedPeriod ?? periods.postingPeriodOf(batch) }),
      )
      .filter((batch) => batch.period === period || batch.postsIn === period);
    const byType = groupBy(batches, ({ batchType }) => batchType);
    const rows: BoardRow[] = [];

    for (const { expected, byAccrual, ...type } of types) {
      const own = byType.get(type.batchType) ?? [];
      const due = { ...type, dueOn: dueOn(expected, period) };
      const row = {
        ...due,
        batches: own,
        ...figuresOf(own, period),
        ...(await accrualsOfRow(tx, { ...due, batches: own }, period, periods, movements)),
      };
      if (row.dueOn || own.length > 0 || row.accrualsReversed.length > 0)
        rows.push({ ...row, state: stateOf(row, byAccrual, period, today) });
    }

    const isClosed = periods.isClosed(period);

    return {
      period,
      status: isClosed ? 'closed' : 'open',
      ...(isClosed ? closing : { closed: null, closedWith: null }),
      rows,
      ...figuresOf(batches, period),
      accrued: accruedFigures(movements),
      ...parts,
      obstacles: isClosed ? [] : obstacles,
    };
  });
}

function stateOf(
  { batches, dueOn: due, waiver }: Omit<BoardRow, 'state'>,
  byAccrual: TypeRow['byAccrual'],
  period: string,
  today: string,
): BoardRow['state'] {
  const arrived = batches.some((batch) => isBillOf(period, batch));
  if (due && !arrived) return byAccrual ?? (waiver ? 'waived' : today > due ? 'late' : 'missing');

  return batches.some(({ status }) => isOpen(status)) ? 'in-progress' : 'finalised';
}

function figuresOf(batches: BoardBatch[], period: string) {
  const figures = (open: boolean) => {
    const counted = batches.filter(
      ({ postsIn, status, input }) =>
        postsIn === period && input !== 'accrual' && isOpen(status) === open,
    );
    const total = (measure: 'cost' | 'disputed' | 'revenue' | 'margin') =>
      sum(counted.map(({ totals }) => totals[measure] ?? ZERO));

    // What is in dispute is no cost of ours yet, as in the journal and in each batch's margin.
    const cost = money(total('cost').minus(total('disputed')));
    return { cost, revenue: money(total('revenue')), margin: money(total('margin')) };
  };
  return { preliminary: figures(true), final: figures(false) };
}
