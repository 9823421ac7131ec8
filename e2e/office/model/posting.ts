import { reverseByBill } from './accruals';
import { disputedIn } from './disputes';
import { asCorrected, entriesOfAmount } from './entries';
import { payableOf } from './invoices';
import { chargesOfLines, linesOf } from './lines';
import { sumOf, total, ZERO } from './money';
import { postingPeriodOf } from './periods';
import { planOfPool, settlePools } from './pools';
import { rebilled } from './rebills';
import { isBill, type Batch, type Charge, type Entry, type Model, type Posting } from './state';
import { chargesOfRegister, standingLike } from './stored-charges';
import { termsOf } from './terms';
import { withUsage } from './usage';
import { disputedOrConceded, withheldBy } from './withheld';

function drafterOf(batch: Batch) {
  if (isBill(batch)) return priced;
  return batch.reverses ? negated : batch.rebills ? rebilled : disputedOrConceded;
}

/** What the batch would post now. It has no entries if a pool's usage would be below zero. */
export function draftOf(model: Model, batch: Batch): Posting {
  const draft = drafterOf(batch)(model, batch);
  const pooled = draft.entries.filter((it) => it.pool);
  const differences = settlePools(model, pooled);

  return {
    ...draft,
    period: postingPeriodOf(model, batch),
    entries: differences && [...draft.entries, ...differences],
  };
}

export function post(model: Model, batch: Batch) {
  batch.posting = draftOf(model, batch);
  batch.state = 'posted';
  model.posted.push(batch);
  if (batch.reverses) batch.reverses.state = 'reversed';
  else reverseByBill(model, batch);
}

function priced(model: Model, batch: Batch) {
  const stored = chargesOfRegister(model, batch);
  const charges = [...stored, ...chargesOfLines(model, batch)];
  const billed = charges.filter((it) => !it.excluded);

  for (const charge of billed) {
    charge.withheld = withheldBy(batch, charge);
    charge.terms = termsOf(model, charge.service, charge.forPeriod);
    charge.entries = entriesOf(model, batch, charge);
  }

  const lines = linesOf(model, batch);

  return {
    charges,
    entries: billed.flatMap((it) => it.entries),
    cost: batch.type.supplier ? total(billed, (it) => it.amount.minus(sumOf(it.withheld))) : ZERO,
    disputed: disputedIn(batch),
    payable: payableOf(model, batch, stored),
    roundings: lines.length + stored.flatMap((it) => it.stored).length + billed.length,
  };
}

function entriesOf(model: Model, batch: Batch, charge: Charge): Entry[] {
  const standing = charge.stored ? standingLike(model, batch, charge) : [];
  const earlier = standing.filter((it) => !it.excluded).map((it) => asCorrected(model, it));

  return withUsage(model, charge, entriesOfAmount(charge, earlier));
}

/** Rule 14. A re-bill's pools go back to the plans they had, unless other services hold them. */
function negated(model: Model, { reverses: { posting, rebills } }: Batch) {
  const { entries, cost, disputed, payable, roundings } = posting;
  const planOf = (pool: string) => {
    const { plan, planBefore } = entries.find((it) => it.pool === pool);
    return planOfPool(model, pool, rebills) ?? planBefore ?? plan;
  };

  return {
    charges: [],
    entries: entries.map((entry) => ({
      ...entry,
      listed: undefined,
      undoes: entry,
      cost: entry.cost.neg(),
      revenue: entry.revenue.neg(),
      gst: entry.gst.neg(),
      ...(entry.pool && {
        plan: planOf(entry.pool),
        usage: entry.usage.neg(),
        calls: entry.calls.neg(),
        live: -entry.live,
      }),
    })),
    cost: cost.neg(),
    disputed: disputed.neg(),
    payable: { total: payable.total.neg(), tax: payable.tax.neg() },
    roundings,
  };
}
