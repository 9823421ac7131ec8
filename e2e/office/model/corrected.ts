import { isDeepStrictEqual } from 'node:util';
import { disputesInTheWay } from './disputes';
import { isRevised } from './meter-data';
import {
  hasCustomer,
  isBill,
  isLive,
  type Batch,
  type Charge,
  type Entry,
  type Model,
} from './state';

// Which batches a re-bill corrects, and what that keeps from happening.

export const isRebilledBy =
  ({ rebills, period }: Batch) =>
  (charge: Charge) =>
    hasCustomer(charge) && charge.forPeriod === period && rebills.includes(charge.service);

/** An open re-bill corrects whatever stands by now. */
export const correctedBy = (model: Model, rebill: Batch): Batch[] =>
  rebill.posting?.corrected ??
  model.standing().filter((it) => isBill(it) && it.posting.charges.some(isRebilledBy(rebill)));

export const isBeingReversed = (model: Model, batch: Batch) =>
  model.open().some((it) => it.reverses === batch);

/** The code of what keeps a standing batch from being reversed, if anything does. */
export function obstaclesToReversal(model: Model, batch: Batch): string[] {
  if (batch.rebills) {
    const later = model.standing().slice(model.standing().indexOf(batch) + 1);
    const joinsOnAnotherPlan = ({ pool, plan, live }: Entry) =>
      live > 0 &&
      batch.posting.entries.some(
        (it) =>
          it.planBefore &&
          it.pool === pool &&
          it.live <= 0 &&
          !isDeepStrictEqual(it.planBefore, plan),
      );
    const buildsOn = ({ posting }: Batch) =>
      posting.charges.some(isRebilledBy(batch)) || posting.entries.some(joinsOnAnotherPlan);

    return later.some(buildsOn) ? ['built-on'] : [];
  }

  const rebills = model.batches.filter((it) => it.rebills && isLive(it));
  return [
    ...(rebills.some((it) => correctedBy(model, it).includes(batch)) ? ['corrected'] : []),
    ...(isRevised(model, batch) ? ['revised'] : []),
    ...disputesInTheWay(model, batch),
  ];
}
