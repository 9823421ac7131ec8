import {
  type Batch,
  type Board,
  type BoardBatch,
  type BoardRow,
  type Expectation,
  isOpen,
  isWorkedOut,
  type MonthFigures,
} from '@preprocessor/contracts';
import { type Database, inSnapshot, query, sql } from '@preprocessor/database';
import { addMonths, groupBy, money, sum, ZERO } from '@preprocessor/pricing';
import { personOf } from '../audit/history';
import { dateIn, loadOrganisation } from '../organisation';
import { dueOn, findObstacles } from '../periods/obstacles';
import { loadPeriods, loadUsedPeriodsBefore, type Periods } from '../periods/periods';
import { IS_STANDING_ACCRUAL } from '../periods/standing-accrual';
import { BATCH_COLUMNS } from '../views/batch-list';
import { loadAccrualMovements } from './accrued';
import { accrualsOfRow, accruedFigures } from './board-accruals';
import { disputesAsOf } from './dispute-figures';

type TypeRow = Pick<BoardRow, 'batchType' | 'name' | 'input' | 'supplierName' | 'waiver'> & {
  expected: Expectation | null;
  /** The state that an accrual for the period gives it, if one stands. */
  byAccrual: 'in-progress' | 'accrued' | null;
};

export function boardOf(db: Database, period: string): Promise<Board> {
  return inSnapshot(db, async (tx) => {
    const today = dateIn((await loadOrganisation(tx)).timeZone);
    const periods = await loadPeriods(tx);
    const batches = await loadBatches(tx, period, periods);
    const byType = groupBy(batches, ({ batchType }) => batchType);
    const movements = await loadAccrualMovements(tx, period);
    const rows: BoardRow[] = [];

    for (const { expected, byAccrual, ...type } of await loadTypes(tx, period)) {
      const own = byType.get(type.batchType) ?? [];
      const due = { ...type, dueOn: dueOn(expected, period) };
      const row = {
        ...due,
        batches: own,
        ...figuresOf(own, period),
        ...(await accrualsOfRow(tx, due, period, periods, movements)),
      };
      if (row.dueOn || own.length > 0 || row.accrualsReversed.length > 0)
        rows.push({ ...row, state: stateOf(row, byAccrual, period, today) });
    }

    const isClosed = periods.isClosed(period);

    return {
      period,
      status: isClosed ? 'closed' : 'open',
      ...(isClosed ? await loadClosing(tx, period) : { closed: null, closedWith: null }),
      earlierOpen: await loadUsedPeriodsBefore(tx, period),
      rows,
      ...figuresOf(batches, period),
      accrued: accruedFigures(movements),
      disputes: await disputesAsOf(tx, period),
      months: await loadMonths(tx, period),
      obstacles: isClosed ? [] : await findObstacles(tx, period),
    };
  });
}

/** The period's own close, or else the latest close of the nearest later one. */
async function loadClosing(
  db: Database,
  period: string,
): Promise<Pick<Board, 'closed' | 'closedWith'>> {
  const [closing] = await query<NonNullable<Board['closed']> & { period: string }>(
    db,
    sql`SELECT period, to_json(at) AS at, ${personOf(sql`user_id`)} AS by
        FROM (SELECT period::text, closed_at AS at, closed_by AS user_id, 1 AS rank
              FROM closed_period WHERE period >= ${period}
              UNION ALL
              SELECT subject_id, at, actor_id, 2 FROM audit_event
              WHERE subject_kind = 'period' AND action = 'closed' AND subject_id > ${period}) AS closes
        ORDER BY period, rank, closes.at DESC LIMIT 1`,
  );
  if (!closing) return { closed: null, closedWith: null };

  const { at, by } = closing;
  return { closed: { at, by }, closedWith: closing.period === period ? null : closing.period };
}

function stateOf(
  { batches, dueOn: due, waiver }: Omit<BoardRow, 'state'>,
  byAccrual: TypeRow['byAccrual'],
  period: string,
  today: string,
): BoardRow['state'] {
  const arrived = batches.some(
    (batch) =>
      batch.period === period &&
      !batch.reverses &&
      !batch.reversedBy &&
      !isWorkedOut(batch.input) &&
      !batch.creditNote,
  );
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

const loadTypes = (db: Database, period: string) =>
  query<TypeRow>(
    db,
    sql`SELECT t.code AS "batchType", t.name, t.input, s.name AS "supplierName",
               CASE WHEN t.active THEN t.expected END AS expected,
               (SELECT json_build_object('reason', reason, 'by', ${personOf(sql`user_id`)})
                FROM waiver WHERE period = ${period} AND batch_type = t.code) AS waiver,
               (SELECT CASE WHEN open THEN 'in-progress' ELSE 'accrued' END FROM batch
                WHERE period = ${period} AND batch_type = t.code AND live AND ${IS_STANDING_ACCRUAL}
                ORDER BY number LIMIT 1) AS "byAccrual"
        FROM batch_type t LEFT JOIN supplier s ON s.code = t.supplier
        ORDER BY lower(t.name)`,
  );

async function loadBatches(db: Database, period: string, periods: Periods): Promise<BoardBatch[]> {
  const batches = await query<Batch>(
    db,
    sql`SELECT ${BATCH_COLUMNS} FROM batch
        WHERE status NOT IN ('rejected', 'cancelled')
          AND (period = ${period} OR posted_period = ${period} OR open AND period < ${period})
        ORDER BY number`,
  );

  return batches
    .map((batch) => ({ ...batch, postsIn: batch.postedPeriod ?? periods.postingPeriodOf(batch) }))
    .filter((batch) => batch.period === period || batch.postsIn === period);
}

async function loadMonths(db: Database, period: string): Promise<MonthFigures[]> {
  const periods = Array.from({ length: 12 }, (_, index) => addMonths(period, index - 11));

  return query(
    db,
    sql`SELECT shown AS period,
               coalesce(sum((totals ->> 'cost')::numeric), 0.00)
               - coalesce(sum((totals ->> 'disputed')::numeric), 0) AS cost,
               coalesce(sum((totals ->> 'revenue')::numeric), 0.00) AS revenue
        FROM unnest(${periods}::text[]) AS shown LEFT JOIN batch ON posted_period = shown AND input <> 'accrual'
        GROUP BY shown ORDER BY shown`,
  );
}
