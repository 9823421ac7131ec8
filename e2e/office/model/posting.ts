import { blankEntries, sameHolder, withRevenue } from './entries';
import { payableOf } from './invoices';
import { chargesOfLines, linesOf } from './lines';
import { split, total, ZERO } from './money';
import { postingPeriodOf } from './periods';
import { priceOfCost } from './plans';
import { settlePools, usageEntries } from './pools';
import type { Batch, Charge, Entry, Model, Posting } from './state';
import { chargesOfRegister, standingLike } from './stored-charges';
import { ruleFor, termsOf } from './terms';

/** What the batch would post now. It has no entries if a pool's usage would be below zero. */
export function draftOf(model: Model, batch: Batch): Posting {
  const draft = batch.reverses ? negativeOf(batch.reverses.posting) : priced(model, batch);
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
  if (batch.reverses) batch.reverses.state = 'reversed';
}

function priced(model: Model, batch: Batch) {
  const stored = chargesOfRegister(model, batch);
  const charges = [...stored, ...chargesOfLines(model, batch)];
  const billed = charges.filter((it) => !it.excluded);

  for (const charge of billed) {
    charge.terms = termsOf(model, charge.service, charge.forPeriod);
    charge.entries = entriesOf(model, batch, charge);
  }

  const lines = linesOf(model, batch);

  return {
    charges,
    entries: billed.flatMap((it) => it.entries),
    cost: batch.type.supplier ? total(billed, (it) => it.amount) : ZERO,
    payable: payableOf(model, batch, stored),
    roundings: lines.length + stored.flatMap((it) => it.stored).length + billed.length,
  };
}

function entriesOf(model: Model, batch: Batch, charge: Charge): Entry[] {
  const rule = ruleFor(charge.terms, charge.chargeType);
  if (rule?.plan.unit) return usageEntries(model, charge, rule.ratePlan);

  // A stored charge's month is priced and split afresh, and each customer pays the difference.
  const earlier = charge.stored
    ? standingLike(model, batch, charge).filter((it) => !it.excluded)
    : [];
  const amount = total([...earlier, charge], (it) => it.amount);
  const revenue = batch.type.supplier ? priceOfCost(rule?.plan, amount) : amount;

  const blanks = blankEntries(charge);
  const percents = blanks.map((it) => it.percent);

  return split(revenue, percents).map((part, index) => {
    const has = earlier.flatMap((it) => it.entries).filter(sameHolder(blanks[index]));
    return withRevenue(blanks[index], part.minus(total(has, (it) => it.revenue)), has);
  });
}

/** Rule 14. */
const negativeOf = ({ entries, cost, payable, roundings }: Posting) => ({
  charges: [],
  entries: entries.map((entry) => ({
    ...entry,
    revenue: entry.revenue.neg(),
    gst: entry.gst.neg(),
    ...(entry.pool && { usage: entry.usage.neg(), live: -entry.live }),
  })),
  cost: cost.neg(),
  payable: { total: payable.total.neg(), tax: payable.tax.neg() },
  roundings,
});
