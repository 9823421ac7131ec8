import { type Database, query, sql } from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';
import { postedName } from '../periods/posted-names';
import type { Statement } from './statement';

/** What a customer was charged in one period, for one cost centre and service type. */
export interface Subtotal {
  period: string;
  costCentre: string | null;
  serviceType: string;
  serviceTypeName: string;
  revenue: string;
  tax: string;
  /** The part of the revenue that is for other months. */
  forOtherMonths: string;
}

/** The last few periods, ending with the statement's own. */
export const monthsTo = ({ period }: Statement, count: number): string[] =>
  Array.from({ length: count }, (_, at) => addMonths(period, at + 1 - count));

export const MONTHS_CHARTED = 6;

/** The latest come first. */
export const subtotalsOf = (db: Database, statement: Statement): Promise<Subtotal[]> =>
  query(
    db,
    sql`SELECT e.period, cost_centre AS "costCentre", service_type AS "serviceType",
               (array_agg(${postedName('service_type')} ORDER BY e.id DESC))[1] AS "serviceTypeName",
               sum(revenue) AS revenue, sum(tax) AS tax,
               coalesce(sum(revenue) FILTER (WHERE usage_period <> e.period), 0) AS "forOtherMonths"
        FROM ledger_entry e JOIN batch b ON b.id = e.batch_id
        WHERE e.period = ANY(${monthsTo(statement, MONTHS_CHARTED)})
          AND e.customer = ${statement.customer.code} AND b.posting <= ${statement.lastPosting}
        GROUP BY 1, 2, 3 ORDER BY max(e.id) DESC`,
  );
