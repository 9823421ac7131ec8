import type { Step, UsagePlan } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { decimal, price, toPlanUnits, ZERO } from '@preprocessor/pricing';
import { IN_CUSTOMERS_POOL } from '../charges/pools';
import { entriesOn, type Statement } from './statement';

/** What some of a customer's entries used, and were charged, on a usage plan. */
export interface Usage {
  plan: UsagePlan | null;
  usage: string | null;
  usageLines: string | null;
  revenue: string;
}

/** The fields of `Usage`, for a group of entries `e`. */
export const USAGE = sql`
  (SELECT content FROM snapshot
   WHERE id = (array_agg(e.plan_id ORDER BY e.undone, e.id DESC)
               FILTER (WHERE e.plan_id IS NOT NULL))[1]) AS plan,
  sum(e.usage) AS usage, sum(e.usage_lines) AS "usageLines", sum(e.revenue) AS revenue`;

/**
 * The steps from usage to an amount, or none if that usage alone does not give the amount. They are
 * priced afresh, since a charge's own working may hold its cost and other customers' usage.
 */
export function bandsOf({ plan, usage, usageLines, revenue }: Usage): Step[] {
  if (!plan || usage === null || decimal(usage).lt(ZERO)) return [];

  const quantity = toPlanUnits(decimal(usage), plan);
  const { amount, steps } = price(plan, quantity, decimal(usageLines ?? ZERO));
  return amount.eq(revenue) ? steps : [];
}

export interface Pool {
  name: string;
  forPeriod: string;
  revenue: string;
  bands: Step[];
}

/** The plans that price the customer's services together, where their bands can be shown. */
export async function poolsOn(db: Database, statement: Statement): Promise<Pool[]> {
  const pools = await query<Usage & Omit<Pool, 'bands'>>(
    db,
    sql`SELECT (array_agg(rate_plan_name ORDER BY id DESC))[1] AS name,
               usage_period AS "forPeriod", ${USAGE}
        FROM ${entriesOn(statement)} e WHERE ${IN_CUSTOMERS_POOL}
        GROUP BY usage_period, pool HAVING sum(revenue) <> 0 ORDER BY usage_period DESC, pool`,
  );

  return pools
    .map((pool) => ({ ...pool, bands: bandsOf(pool) }))
    .filter(({ bands }) => bands.length > 0);
}
