import type { UsagePlan } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { groupBy, isLive, type PoolEntry } from '@preprocessor/pricing';
import type { Snapshots } from '../terms/snapshots';

/** A pool that has live usage in the ledger. It keeps the plan that the usage was posted on. */
export interface PostedPool {
  plan: UsagePlan;
  entries: PoolEntry[];
  /** The ids of the services that have live lines in it. */
  services: Set<string>;
}

/** The pools that a service's usage on a plan could be in, by how the plan pools it. */
export const poolKeys = (ratePlan: string, serviceId: string, customer: string) => ({
  service: `${ratePlan} service ${serviceId}`,
  customer: `${ratePlan} customer ${customer}`,
});

export const isCustomersPool = (pool: string): boolean => pool.includes(' customer ');

/** The same, of a ledger entry. An index holds those. */
export const IN_CUSTOMERS_POOL = sql`pool LIKE '% customer %'`;

export const ratePlanOfPool = (pool: string): string => pool.slice(0, pool.indexOf(' '));

/** `reversing` is a batch that still stands, and whose reversal is being priced. */
export async function loadPostedPools(
  db: Database,
  period: string,
  keys: string[],
  snapshots: Snapshots,
  reversing: string | null = null,
): Promise<Map<string, PostedPool>> {
  if (keys.length === 0) return new Map();

  const rows = await query<PoolEntry & { pool: string; planId: string }>(
    db,
    sql`SELECT pool, plan_id AS "planId", service_id AS "serviceId", service,
               service_type AS "serviceType", charge_type AS "chargeType", tax_code AS "taxCode",
               customer, cost_centre AS "costCentre", position, percent, usage, lines, revenue, tax,
               tax_rate AS "taxRate",
               usage_lines AS "usageLines", other_usage AS "otherUsage",
               other_usage_lines AS "otherUsageLines", by_usage AS "byUsage",
               lines < 0 OR lines = 0 AND corrects_id IS NULL
               OR batch_id IN (SELECT id FROM batch
                               WHERE NOT live OR reverses_id IS NOT NULL OR id = ${reversing}) AS outdated
        FROM ledger_entry
        WHERE usage_period = ${period} AND pool = ANY(${[...new Set(keys)]})
        ORDER BY id`,
  );
  const plans = await snapshots.load<UsagePlan>(
    db,
    rows.map(({ planId }) => planId),
  );

  const pools = new Map<string, PostedPool>();
  for (const [key, entries] of groupBy(rows, ({ pool }) => pool)) {
    const plan = plans.get(entries.at(-1)?.planId ?? '');
    if (!plan || !isLive(entries)) continue;

    const live = [...groupBy(entries, ({ serviceId }) => serviceId)].filter(([, own]) =>
      isLive(own),
    );
    pools.set(key, { plan, entries, services: new Set(live.map(([id]) => id)) });
  }
  return pools;
}

/** The pools that would still have live lines without some services', and so keep their plans. */
export function poolsWithout(
  pools: Map<string, PostedPool>,
  serviceIds: string[],
): Map<string, PostedPool> {
  const gone = new Set(serviceIds);

  return new Map(
    [...pools].flatMap(([key, pool]): [string, PostedPool][] => {
      const services = new Set([...pool.services].filter((id) => !gone.has(id)));
      return services.size > 0 ? [[key, { ...pool, services }]] : [];
    }),
  );
}
