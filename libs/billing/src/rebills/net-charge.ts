import { BatchRow, Database, query, sql, Sql } from '@preprocessor/database';
import { decimal, groupBy, money, speaksForOthers, sum, ZERO } from '@preprocessor/pricing';
import type { PricedCharge, Share } from '../charges/charge';
import { setRevenue } from '../charges/price-amounts';
import { daysHeld, isSameHolder, type Payers } from '../terms/tenures';

/** What one holder has of a posted charge, with all that standing re-bills have done to it. */
export type PostedShare = Share & { taxRate: string; unit: string | null };

export async function loadPostedShares(
  db: Database,
  month: string,
  originals: BatchRow[],
  serviceIds: string[],
) {
  const ids = originals.map(({ id }) => id);
  const latest = (column: Sql) => sql`(array_agg(${column} ORDER BY id DESC))[1]`;

  const rows = await query<PostedShare & { key: string }>(
    db,
    sql`SELECT concat_ws(' ', coalesce(corrects_id, batch_id), service_id, charge_type) AS key,
               customer, cost_centre AS "costCentre", service_type AS "serviceType",
               tax_code AS "taxCode", tax_rate AS "taxRate", pool, NULL AS "planId",
               ${latest(sql`position`)} AS position, ${latest(sql`percent::text`)} AS percent,
               CASE count(DISTINCT unit) WHEN 1 THEN min(unit) END AS unit, sum(quantity) AS quantity,
               sum(cost) AS cost, sum(revenue) AS revenue, sum(tax) AS tax, sum(lines)::int AS lines,
               sum(usage) AS usage, sum(usage_lines) AS "usageLines", sum(other_usage) AS "otherUsage",
               sum(other_usage_lines) AS "otherUsageLines"
        FROM ledger_entry
        WHERE (batch_id = ANY(${ids}) OR corrects_id = ANY(${ids}))
          AND batch_id IN (SELECT id FROM batch WHERE live AND reverses_id IS NULL)
          AND usage_period = ${month} AND service_id = ANY(${serviceIds})
        GROUP BY 1, 2, 3, 4, 5, 6, 7, other_usage IS NULL ORDER BY position, min(id)`,
  );
  const byCharge = groupBy(rows, ({ key }) => key);

  return {
    pools: rows.flatMap(({ pool }) => pool ?? []),
    of: (
      { id }: BatchRow,
      { serviceId, chargeType }: Pick<PricedCharge, 'serviceId' | 'chargeType'>,
    ): PostedShare[] =>
      withDisputesInPools(byCharge.get(`${id} ${serviceId ?? ''} ${chargeType}`) ?? []),
  };
}

/** A dispute's entry is in no pool, though it changes the cost of a share that is. */
function withDisputesInPools(shares: PostedShare[]): PostedShare[] {
  const onlyCost = shares.filter(
    ({ pool, lines, revenue }) => pool === null && lines === 0 && decimal(revenue).eq(ZERO),
  );
  const hostOf = (entry: PostedShare) =>
    shares.find(
      (share) =>
        share.pool !== null &&
        share.lines !== 0 &&
        isSameHolder(share, entry) &&
        share.serviceType === entry.serviceType,
    );

  return shares
    .filter((share) => !onlyCost.includes(share) || !hostOf(share))
    .map((share) => {
      const joined = [share, ...onlyCost.filter((entry) => hostOf(entry) === share)];
      return { ...share, cost: money(sum(joined.map(({ cost }) => cost))) };
    });
}

const POOL_MEASURES = ['usage', 'usageLines', 'otherUsage', 'otherUsageLines'] as const;

/**
 * What each holder should have of a charge, less what they do have. In a pool that is only usage and
 * cost, and settling the pool then gives the revenue.
 */
export function netShares(
  due: PricedCharge,
  posted: PostedShare[],
  { allocation, tenures }: Payers,
): Share[] {
  const postedFor = (share: Share) =>
    posted.find(
      (each) =>
        isSameHolder(each, share) &&
        each.pool === share.pool &&
        speaksForOthers(each) === speaksForOthers(share) &&
        each.serviceType === share.serviceType &&
        each.taxCode === share.taxCode &&
        decimal(each.taxRate).eq(due.taxRate),
    );
  const staying = new Set(due.shares.map(postedFor));
  const shares = due.shares.map((share) => difference(due, share, postedFor(share)));

  // A true-up, or what an earlier re-bill took out, has no lines to take out of its pool.
  for (const share of posted.filter(
    (each) => !staying.has(each) && (each.pool === null || each.lines !== 0),
  )) {
    // Someone who still holds the service for other days keeps their place in its allocation.
    let position = allocation.findIndex((portion) => isSameHolder(portion, share));
    const percent = allocation[position]?.percent ?? '0';
    if (position < 0 || shares.some((each) => each.position === position))
      position = allocation.length + shares.length;

    const days = tenures && daysHeld(tenures, share);
    shares.push(difference(due, { ...nothingFor({ ...share, percent, position }), days }, share));
  }

  return shares;
}

const nothingFor = ({
  customer,
  costCentre,
  percent,
  serviceType,
  taxCode,
  taxRate,
  pool,
  position,
}: PostedShare): Share => ({
  position,
  customer,
  costCentre,
  percent,
  serviceType,
  taxCode,
  taxRate,
  pool,
  planId: null,
  usage: null,
  quantity: null,
  cost: '0.00',
  revenue: '0.00',
  tax: '0.00',
  lines: 0,
});

function difference(charge: PricedCharge, due: Share, posted: PostedShare | undefined): Share {
  const less = (measure: (typeof POOL_MEASURES)[number] | 'quantity' | 'cost' | 'revenue') =>
    decimal(due[measure] ?? ZERO).minus(posted?.[measure] ?? ZERO);
  const isMeasured = charge.quantity !== null && (!posted || posted.unit === charge.unit);

  const share = {
    ...due,
    quantity: isMeasured ? less('quantity').toFixed() : null,
    cost: money(less('cost')),
    lines: due.lines - (posted?.lines ?? 0),
  };

  // A new holder takes the share whole, with any cent of tax that a catch-up gives back.
  if (share.pool === null && !posted) return share;

  if (share.pool === null) {
    const taxBack = posted && decimal(due.revenue).eq(ZERO) ? decimal(posted.tax).neg() : undefined;
    setRevenue(charge, share, less('revenue'), taxBack);
    return share;
  }

  for (const measure of POOL_MEASURES) {
    if (measure === 'usage' || (due[measure] ?? posted?.[measure]))
      share[measure] = less(measure).toFixed();
  }
  share.byUsage =
    share.lines !== 0 ||
    !decimal(due.percent).eq(posted?.percent ?? ZERO) ||
    POOL_MEASURES.some((measure) => !less(measure).eq(ZERO));

  return share;
}

/** Whether a share needs an entry. One with no money may still move usage, or a pool to a new plan. */
export const makesDifference = ({ byUsage, cost, revenue, tax }: Share): boolean =>
  byUsage === true || [cost, revenue, tax].some((amount) => !decimal(amount).eq(ZERO));
