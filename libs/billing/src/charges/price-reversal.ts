import type { UsagePlan } from '@preprocessor/contracts';
import { BatchRow, type Database, query, sql } from '@preprocessor/database';
import { decimal, money, negated } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { Snapshots } from '../terms/snapshots';
import type { PricedCharge, Share } from './charge';
import { loadCharges } from './charge-table';
import { loadPostedPools, poolsWithout } from './pools';
import type { Figures } from './price-input';
import type { PricingContext } from './pricing-context';
import { settlePools } from './settle-pools';
import { addUp, NO_LINES, type OfLines } from './totals';

/**
 * The exact negatives of a finalised batch, and the true-ups that its pools then need (rule 14).
 * No pool spans two of that batch's sections, so they are reversed one at a time.
 */
export async function* priceReversal(db: Database, originalId: string): AsyncGenerator<Figures> {
  const original = await db.findOneByOrFail(BatchRow, { id: originalId });
  const { lines, cost, unrecovered, disputed = '0' } = original.totals;
  const [first = { section: 0 }, ...rest] = await query<{ section: number }>(
    db,
    sql`SELECT DISTINCT section FROM charge WHERE batch_id = ${originalId} ORDER BY section`,
  );

  yield await reverseSection(db, original, first.section, {
    lines,
    cost: decimal(cost).neg(),
    unrecovered: decimal(unrecovered).neg(),
    disputed: decimal(disputed).neg(),
  });
  for (const { section } of rest) yield await reverseSection(db, original, section, NO_LINES);
}

async function reverseSection(
  db: Database,
  original: BatchRow,
  section: number,
  ofLines: OfLines,
): Promise<Figures> {
  const { id: originalId, period, number } = original;
  const charges = (await loadCharges(db, original, sql`c.section = ${section}`)).map((charge) =>
    reversed(charge, number),
  );
  const snapshots = new Snapshots();
  // Only a batch's own month has usage, since a catch-up has no quantity.
  const keys = charges.flatMap(({ shares }) => shares.flatMap(({ pool }) => pool ?? []));
  const posted = await loadPostedPools(db, period, keys, snapshots, originalId);
  const plans = new Map([...posted].map(([key, { plan }]) => [key, plan]));

  if (original.rebill) await restorePlans(db, original, { charges, posted, plans, snapshots });

  const context = {
    period,
    own: original.supplier === null,
    snapshots,
    posted,
    plans,
    planOf: () => null,
  };
  const { trueUps, findings } = await settlePools(db, charges, context);
  const all = [...charges, ...trueUps];

  return { charges: all, subtotals: addUp(all, ofLines), findings, snapshots };
}

/** A pool that a re-bill emptied, or put on a new plan, goes back to the old unless others have joined. */
async function restorePlans(
  db: Database,
  { id, period, rebill }: BatchRow,
  {
    charges,
    posted,
    plans,
    snapshots,
  }: Pick<PricingContext, 'posted' | 'plans' | 'snapshots'> & { charges: PricedCharge[] },
) {
  const earlier = await query<{ pool: string; planId: string }>(
    db,
    sql`SELECT DISTINCT ON (pool) pool, plan_id AS "planId" FROM ledger_entry
        WHERE usage_period = ${period} AND pool IN (SELECT pool FROM ledger_entry WHERE batch_id = ${id})
          AND id < (SELECT min(id) FROM ledger_entry WHERE batch_id = ${id})
        ORDER BY pool, id DESC`,
  );
  const loaded = await snapshots.load<UsagePlan>(
    db,
    earlier.map(({ planId }) => planId),
  );
  const joined = poolsWithout(posted, rebill?.services ?? []);

  for (const { pool, planId } of earlier) {
    const plan = loaded.get(planId);
    if (plan && !joined.has(pool)) plans.set(pool, plan);
  }

  // A later re-bill may have emptied a pool that this one opened. The reversal is then blocked, but
  // is still priced, on the plan that it would take back.
  const shares = charges.flatMap((charge) => charge.shares);
  const own = await snapshots.load<UsagePlan>(
    db,
    shares.flatMap(({ planId }) => planId ?? []),
  );

  for (const share of shares) {
    const plan = plans.get(share.pool ?? '') ?? own.get(share.planId ?? '');
    if (!plan || share.pool === null) continue;

    plans.set(share.pool, plan);
    share.planId = snapshots.idOf(plan);
  }
}

function reversed(charge: PricedCharge, batchNumber: number): PricedCharge {
  const revenue = money(negated(charge.revenue));

  return {
    ...charge,
    id: contentId(['reversal', charge.id]),
    kind: 'reversal',
    description:
      charge.correctsId !== null ? `Withdrawn: ${charge.description ?? ''}` : charge.description,
    quantity: charge.quantity && negated(charge.quantity),
    cost: money(negated(charge.cost)),
    postedBefore: null,
    shares: charge.shares.map(reversedShare),
    withheld: charge.withheld?.map((each) => ({ ...each, amount: negated(each.amount) })) ?? null,
    working: [
      {
        title: `Reversal of batch ${batchNumber}`,
        steps: [
          { kind: 'posted', label: `Posted by batch ${batchNumber}`, amount: charge.revenue },
          { kind: 'revenue', label: 'Revenue', amount: revenue },
        ],
      },
    ],
  };
}

const reversedShare = (share: Share): Share => ({
  ...share,
  quantity: share.quantity && negated(share.quantity),
  usage: share.usage && negated(share.usage),
  usageLines: share.usageLines && negated(share.usageLines),
  otherUsage: share.otherUsage && negated(share.otherUsage),
  otherUsageLines: share.otherUsageLines && negated(share.otherUsageLines),
  lines: -share.lines,
  cost: money(negated(share.cost)),
  revenue: money(negated(share.revenue)),
  tax: money(negated(share.tax)),
});
