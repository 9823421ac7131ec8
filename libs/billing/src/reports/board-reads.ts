import type { Batch, Board, BoardRow, Expectation, MonthFigures } from '@preprocessor/contracts';
import { mapRead, type Read, rowsOf, sql } from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';
import { personOf } from '../audit/history';
import { mayPostIn } from '../periods/periods';
import { IS_STANDING_ACCRUAL } from '../periods/standing-accrual';
import { BATCH_COLUMNS } from '../views/batch-list';

export type TypeRow = Pick<BoardRow, 'batchType' | 'name' | 'input' | 'supplierName' | 'waiver'> & {
  expected: Expectation | null;
  /** The state that an accrual for the period gives it, if one stands. */
  byAccrual: 'in-progress' | 'accrued' | null;
};

/** The period's own close, or else the latest close of the nearest later one. */
export function closingOf(period: string): Read<Pick<Board, 'closed' | 'closedWith'>> {
  const closes = rowsOf<NonNullable<Board['closed']> & { period: string }>(
    sql`SELECT period, to_json(at) AS at, ${personOf(sql`user_id`)} AS by
        FROM (SELECT period::text, closed_at AS at, closed_by AS user_id, 1 AS rank
              FROM closed_period WHERE period >= ${period}
              UNION ALL
              SELECT subject_id, at, actor_id, 2 FROM audit_event
              WHERE subject_kind = 'period' AND action = 'closed' AND subject_id > ${period}) AS closes
        ORDER BY period, rank, closes.at DESC LIMIT 1`,
  );

  return mapRead(closes, ([closing]) => {
    if (!closing) return { closed: null, closedWith: null };

    const { at, by } = closing;
    return { closed: { at, by }, closedWith: closing.period === period ? null : closing.period };
  });
}

export const typesIn = (period: string) =>
  rowsOf<TypeRow>(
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

/** The period's own batches, and all that may post in it. */
export const batchesAround = (period: string) =>
  rowsOf<Batch>(
    sql`SELECT ${BATCH_COLUMNS} FROM batch
        WHERE status NOT IN ('rejected', 'cancelled')
          AND (period = ${period} OR posted_period = ${period} OR ${mayPostIn(period)})
        ORDER BY number`,
  );

/** The twelve months that end with the period. */
export const monthsUpTo = (period: string) =>
  rowsOf<MonthFigures>(
    sql`SELECT shown AS period, cost::text, revenue::text
        FROM unnest(${Array.from({ length: 12 }, (_, index) => addMonths(period, index - 11))}::text[]) AS shown,
        LATERAL (SELECT coalesce(sum(net_cost), 0.00) AS cost, coalesce(sum(net_revenue), 0.00) AS revenue
                 FROM batch WHERE posted_period = shown AND input <> 'accrual') AS posted
        ORDER BY shown`,
  );
