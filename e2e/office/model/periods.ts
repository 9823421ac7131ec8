import { BATCH_TYPES } from '../cast';
import { accrualsOf, periodsOf } from './accruals';
import { correctedBy } from './corrected';
import { historyOf } from './disputes';
import { monthAfter, monthsUpTo } from './months';
import { reversalsInChain } from './replacements';
import { isLive, type Batch, type Model } from './state';

/** The posted batches that this one may not come before. */
function followedBy(model: Model, batch: Batch): Batch[] {
  if (batch.reverses) return [batch.reverses];
  if (batch.rebills) return correctedBy(model, batch);

  const settled = batch.settlements.flatMap(({ dispute }) => historyOf(model, dispute));
  const disputed = batch.disputes.map(({ bill }) => bill).filter((it) => it !== batch);
  return [...reversalsInChain(model, batch), ...settled, ...disputed];
}

/** Rules 14, 15 and 19, a re-bill's and a dispute's. */
export function postingPeriodOf(model: Model, batch: Batch): string {
  const { period, movedTo } = batch;
  const follows = followedBy(model, batch);

  let first = [movedTo ?? period, ...follows.map(({ posting }) => posting.period)].sort().at(-1);
  while (model.closed.has(first)) first = monthAfter(first);
  return first;
}

export const batchesInTheWay = (model: Model, period: string) =>
  model.open().filter((batch) => postingPeriodOf(model, batch) === period);

export const liveBatchOf = (model: Model, type, period: string) =>
  model.batches.find(
    (it) => it.type === type && it.period === period && isLive(it) && !it.reverses,
  );

export const missingInputs = (model: Model, period: string) =>
  BATCH_TYPES.filter(
    (type) =>
      type.expectedFrom <= period &&
      !model.waivers.has(`${type.code} ${period}`) &&
      accrualsOf(model, type, period).every((it) => it.billed) &&
      !liveBatchOf(model, type, period),
  );

export const periodsWithJournals = (model: Model) =>
  new Set([...model.postings().map((it) => it.period), ...model.accruals.flatMap(periodsOf)]);

const isInUse = (model: Model, period: string) =>
  periodsWithJournals(model).has(period) || batchesInTheWay(model, period).length > 0;

export function close(model: Model, period: string) {
  for (const each of monthsUpTo(period)) {
    if (model.closed.has(each)) continue;

    if (each !== period && isInUse(model, each)) {
      if (!model.reopened.has(each)) model.leftOpen.add(each);
    } else {
      model.closed.add(each);
      model.leftOpen.delete(each);
      model.reopened.delete(each);
    }
  }
}

/** A period before a closed one closes as soon as it is unused. */
export function closeUnused(model: Model) {
  for (const period of model.leftOpen) {
    if (isInUse(model, period)) continue;

    model.leftOpen.delete(period);
    model.closed.add(period);
    model.count('an unused period closes');
  }
}

export function reopen(model: Model, period: string) {
  model.closed.delete(period);
  model.reopened.add(period);
}
