import { sql, type Sql } from '@preprocessor/database';
import { isBillFor } from '../accruals/awaited-bill';

const ENDS_IT = sql`(b.reverses_id = a.id OR ${isBillFor(sql`a.batch_type`, sql`a.period`)})`;

/** A close is the only thing that may keep a reversal from where it belongs. */
const wasEverClosed = (period: Sql) => sql`EXISTS (
  SELECT FROM audit_event
  WHERE subject_kind = 'period' AND action = 'closed' AND subject_id >= ${period})`;

/** Each statement gives a `fault` for every place where its invariant is broken. */
export const ACCRUAL_INVARIANTS: Record<string, Sql> = {
  'Every accrual is in the journal as it was approved, and nowhere else': sql`
    SELECT format('Batch %s %s.', number, fault) AS fault
    FROM batch a LEFT JOIN accrual ON batch_id = id,
         jsonb_to_record(totals) AS approved (cost numeric, revenue numeric, tax numeric),
         LATERAL (SELECT coalesce(sum(cost), 0) AS cost, coalesce(sum(revenue), 0) AS revenue
                  FROM jsonb_to_recordset(parts) AS part (cost numeric, revenue numeric)) AS booked,
         LATERAL (VALUES
           ('has ledger entries', EXISTS (SELECT FROM ledger_entry WHERE batch_id = a.id)),
           ('has tax or a payable', approved.tax <> 0 OR (payable ->> 'total')::numeric <> 0),
           (format('was approved with cost of %s and revenue of %s, and accrues %s and %s',
                   approved.cost, approved.revenue, booked.cost, booked.revenue),
            reverses_id IS NULL AND (approved.cost, approved.revenue) <> (booked.cost, booked.revenue))
         ) AS tested (fault, broken)
    WHERE input = 'accrual' AND status = 'finalised' AND broken ORDER BY number`,

  'Every accrual reverses with its bill or in the next period, and none overlaps another': sql`
    SELECT format('Batch %s %s.', number, fault) AS fault
    FROM batch a JOIN accrual ON batch_id = id,
         LATERAL (SELECT to_char((posted_period || '-01')::date + interval '1 month', 'YYYY-MM') AS next) AS due,
         LATERAL (VALUES
           ('reverses before it is posted', reverses_in < posted_period),
           (format('does not reverse until %s', reverses_in),
            reverses_in > next AND NOT ${wasEverClosed(sql`next`)}),
           ('is reversed, with no bill to reverse it',
            reverses_in = posted_period AND NOT EXISTS (
              SELECT FROM batch b WHERE ${ENDS_IT} AND b.posted_period <= a.posted_period)),
           ('stands beside its bill',
            reverses_in > posted_period AND NOT ${wasEverClosed(sql`a.posted_period`)} AND EXISTS (
              SELECT FROM batch b WHERE ${ENDS_IT} AND b.live AND b.posted_period <= a.posted_period)),
           ('stands beside an earlier accrual of the same bill',
            EXISTS (SELECT FROM batch b JOIN accrual other ON other.batch_id = b.id
                    WHERE (b.batch_type, b.period) = (a.batch_type, a.period)
                      AND b.number < a.number
                      AND other.reverses_in > greatest(a.posted_period, b.posted_period)))
         ) AS tested (fault, broken)
    WHERE broken ORDER BY number`,
};
