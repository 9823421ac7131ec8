import { BatchRow, type Database } from '@preprocessor/database';
import { decimal, money, negated } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { Snapshots } from '../terms/snapshots';
import type { PricedCharge, Share } from './charge';
import { loadCharges } from './charge-table';
import { loadPostedPools } from './pools';
import type { Figures } from './price-input';
import { settlePools } from './settle-pools';
import { addUp } from './totals';

/** The exact negatives of a finalised batch, and the true-ups that its pools then need (rule 14). */
export async function priceReversal(db: Database, originalId: string): Promise<Figures> {
  const original = await db.findOneByOrFail(BatchRow, { id: originalId });
  const { period, number, totals } = original;
  const charges = (await loadCharges(db, original)).map((charge) => reversed(charge, number));

  const snapshots = new Snapshots();
  // Only a batch's own month has usage, since a catch-up has no quantity.
  const keys = charges.flatMap(({ shares }) => shares.flatMap(({ pool }) => pool ?? []));
  const posted = await loadPostedPools(db, period, keys, snapshots);
  const plans = new Map([...posted].map(([key, { plan }]) => [key, plan]));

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

  return {
    charges: all,
    totals: addUp(all, {
      lines: totals.lines,
      cost: decimal(totals.cost).neg(),
      unrecovered: decimal(totals.unrecovered).neg(),
    }),
    findings,
    snapshots,
  };
}

function reversed(charge: PricedCharge, batchNumber: number): PricedCharge {
  const revenue = money(negated(charge.revenue));

  return {
    ...charge,
    id: contentId(['reversal', charge.id]),
    kind: 'reversal',
    quantity: charge.quantity && negated(charge.quantity),
    cost: money(negated(charge.cost)),
    postedBefore: null,
    shares: charge.shares.map(reversedShare),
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
  lines: -share.lines,
  cost: money(negated(share.cost)),
  revenue: money(negated(share.revenue)),
  tax: money(negated(share.tax)),
});
