import type { FixedPeriods } from '@preprocessor/contracts';
import { type Database, queryOne, sql, type Sql } from '@preprocessor/database';
import { underRule } from '../records/charged-services';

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
