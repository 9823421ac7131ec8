import type { UsagePlan } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import {
  decimal,
  money,
  type PoolEntry,
  price,
  settlePool,
  sum,
  toPlanUnits,
  ZERO,
} from '@preprocessor/pricing';
import { loadPostedPools } from '../charges/pools';
import { Snapshots } from '../terms/snapshots';

interface PoolTotal {
  pool: string;
  service: string;
  planId: string;
  usage: string;
  lines: number;
  usageLines: string;
  /** Whether some of its service's customers are priced on other rules. */
  isPartial: boolean;
  revenue: string;
}

/** For every pool and month, posted revenue must equal the price of posted usage (rule 7). */
export async function findPoolFaults(db: Database): Promise<string[]> {
  const months = await query<{ period: string }>(
    db,
    sql`SELECT DISTINCT usage_period AS period FROM ledger_entry ORDER BY 1`,
  );

  const faults: string[][] = [];
  for (const { period } of months) faults.push(await faultsIn(db, period));
  return faults.flat();
}

async function faultsIn(db: Database, period: string): Promise<string[]> {
  const pools = await query<PoolTotal>(
    db,
    sql`SELECT pool, min(service) AS service, (array_agg(plan_id ORDER BY id DESC))[1] AS "planId",
               sum(usage + coalesce(other_usage, 0)) AS usage, count(other_usage) > 0 AS "isPartial",
               sum(coalesce(usage_lines, 0) + coalesce(other_usage_lines, 0)) AS "usageLines",
               sum(lines)::float8 AS lines, sum(revenue) AS revenue
        FROM ledger_entry WHERE usage_period = ${period} AND pool IS NOT NULL
        GROUP BY pool ORDER BY pool`,
  );
  const plans = await new Snapshots().load<UsagePlan>(
    db,
    pools.map(({ planId }) => planId),
  );

  const partial = await loadPostedPools(
    db,
    period,
    pools.filter(({ isPartial }) => isPartial).map(({ pool }) => pool),
    new Snapshots(),
  );

  return pools.flatMap(({ pool, service, planId, usage, usageLines, lines, revenue }) => {
    const name = `In ${period}, the pool ${pool.replace(/ service .*/, ` service ${service}`)}`;
    const plan = plans.get(planId);
    if (!plan) return `${name} has lost its plan.`;
    if (decimal(usage).lt(ZERO)) return `${name} has usage below zero.`;

    const whole =
      lines > 0 ? price(plan, toPlanUnits(decimal(usage), plan), decimal(usageLines)).amount : ZERO;
    const { entries } = partial.get(pool) ?? {};
    const due = entries ? stillDue(plan, entries).plus(revenue) : whole;
    if (due.eq(revenue)) return [];
    return `${name} has posted ${money(revenue)}, and its usage is priced at ${money(due)}.`;
  });
}

const stillDue = (plan: UsagePlan, entries: PoolEntry[]) =>
  sum(settlePool(plan, entries).flatMap(({ differences }) => differences.map(([, part]) => part)));
