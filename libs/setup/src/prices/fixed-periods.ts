import type { FixedPeriods } from '@preprocessor/contracts';
import { type Database, queryOne, sql, type Sql } from '@preprocessor/database';

/** Whether a price rule of which the condition, on the row `rule`, holds could apply to `service`. */
const underRule = (condition: Sql): Sql => sql`
  EXISTS (SELECT FROM price_rule rule
          WHERE (rule.service = service.id OR rule.service_type = service.service_type) AND ${condition})`;

/** The months in which posted revenue keeps a change to a record from applying. */
export const fixedPeriods = {
  ofService: (db: Database, id: string) => postedFor(db, sql`service.id = ${id}`),
  ofPriceRule: (db: Database, id: string) => postedFor(db, underRule(sql`rule.id = ${id}`)),
  ofRatePlan: (db: Database, code: string) =>
    postedFor(db, underRule(sql`rule.rate_plan = ${code}`)),
};

function postedFor(db: Database, services: Sql): Promise<FixedPeriods> {
  return queryOne(
    db,
    sql`SELECT ARRAY(SELECT DISTINCT coalesce(for_period, period)::text
                       FROM batch JOIN charge ON charge.batch_id = batch.id
                       JOIN service ON service.id = charge.service_id
                       WHERE status = 'finalised' AND live AND reverses_id IS NULL
                         AND input <> 'accrual' AND ${services}
                       ORDER BY 1) AS periods`,
  );
}
