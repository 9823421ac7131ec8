import {
  dateIn,
  dueOn,
  findObstacles,
  loadClosedPeriods,
  loadOrganisation,
  postingPeriodOf,
} from '@preprocessor/billing';
import {
  isOpen,
  type Batch,
  type Board,
  type BoardRow,
  type Expectation,
  type MonthFigures,
} from '@preprocessor/contracts';
import { inSnapshot, query, sql, type Database } from '@preprocessor/database';
import { addMonths, groupBy, money, sum } from '@preprocessor/pricing';
import { personOf } from '../audit/history';
import { BATCH_COLUMNS } from '../batches/batch-list';

type TypeRow = Pick<BoardRow, 'batchType' | 'name' | 'input' | 'supplierName' | 'waiver'> & {
  expected: Expectation | null;
};

/** `postsIn` is where it was posted or, as periods now stand, will be. */
type BoardBatch = Batch & { postsIn: string };

export function boardOf(db: Database, period: string): Promise<Board> {
  return inSnapshot(db, async (tx) => {
    const today = dateIn((await loadOrganisation(tx)).timeZone);
    const batches = await loadBatches(tx, period);
    const byType = groupBy(batches, ({ batchType }) => batchType);

    const rows = (await loadTypes(tx, period)).flatMap(({ expected, ...type }) => {
      const own = byType.get(type.batchType) ?? [];
      const row = {
        ...type,
        dueOn: dueOn(expected, period),
        batches: own,
        ...figuresOf(own, period),
      };
      return row.dueOn || own.length > 0 ? { ...row, state: stateOf(row, period, today) } : [];
    });

    const [closed = null] = await query<NonNullable<Board['closed']>>(
      tx,
      sql`SELECT to_json(closed_at) AS at, ${personOf(sql`closed_by`)} AS by
          FROM closed_period WHERE period = ${period}`,
    );

    return {
      period,
      status: closed ? 'closed' : 'open',
      closed,
      rows,
      ...figuresOf(batches, period),
      months: await loadMonths(tx, period),
      obstacles: closed ? [] : await findObstacles(tx, period),
    };
  });
}

function stateOf(
  { batches, dueOn: due, waiver }: Omit<BoardRow, 'state'>,
  period: string,
  today: string,
): BoardRow['state'] {
  const arrived = batches.some(
    (batch) => batch.period === period && !batch.reverses && !batch.reversedBy,
  );
  if (due && !arrived) return waiver ? 'waived' : today > due ? 'late' : 'missing';

  return batches.some(({ status }) => isOpen(status)) ? 'in-progress' : 'finalised';
}

function figuresOf(batches: BoardBatch[], period: string) {
  const figures = (open: boolean) => {
    const counted = batches.filter(
      ({ postsIn, status }) => postsIn === period && isOpen(status) === open,
    );
    const total = (measure: 'cost' | 'revenue' | 'margin') =>
      money(sum(counted.map(({ totals }) => totals[measure])));
    return { cost: total('cost'), revenue: total('revenue'), margin: total('margin') };
  };
  return { preliminary: figures(true), final: figures(false) };
}

const loadTypes = (db: Database, period: string) =>
  query<TypeRow>(
    db,
    sql`SELECT t.code AS "batchType", t.name, t.input, s.name AS "supplierName",
               CASE WHEN t.active THEN t.expected END AS expected,
               (SELECT json_build_object('reason', reason, 'by', ${personOf(sql`user_id`)})
                FROM waiver WHERE period = ${period} AND batch_type = t.code) AS waiver
        FROM batch_type t LEFT JOIN supplier s ON s.code = t.supplier
        ORDER BY lower(t.name)`,
  );

async function loadBatches(db: Database, period: string): Promise<BoardBatch[]> {
  const closed = await loadClosedPeriods(db);
  const batches = await query<Batch>(
    db,
    sql`SELECT ${BATCH_COLUMNS} FROM batch
        WHERE status NOT IN ('rejected', 'cancelled')
          AND (period = ${period} OR posted_period = ${period} OR open AND period < ${period})
        ORDER BY number`,
  );

  return batches
    .map((batch) => ({ ...batch, postsIn: batch.postedPeriod ?? postingPeriodOf(batch, closed) }))
    .filter((batch) => batch.period === period || batch.postsIn === period);
}

async function loadMonths(db: Database, period: string): Promise<MonthFigures[]> {
  const periods = Array.from({ length: 12 }, (_, index) => addMonths(period, index - 11));

  return query(
    db,
    sql`SELECT shown AS period, coalesce(sum((totals ->> 'cost')::numeric), 0.00) AS cost,
               coalesce(sum((totals ->> 'revenue')::numeric), 0.00) AS revenue
        FROM unnest(${periods}::text[]) AS shown LEFT JOIN batch ON posted_period = shown
        GROUP BY shown ORDER BY shown`,
  );
}
