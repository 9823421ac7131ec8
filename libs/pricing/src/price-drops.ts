import type { Plan } from '@preprocessor/contracts';
import { decimal, money } from './decimal';
import { price } from './price';

export interface PriceDrop {
  /** The usage at which a band ends, counting any allowance. */
  at: string;
  from: string;
  to: string;
}

const JUST_PAST = '1e-12';

/** The band edges just past which more usage costs less, which is usually a mistake in the plan. */
export function priceDrops(plan: Plan): PriceDrop[] {
  if (!('bands' in plan)) return [];

  return plan.bands.flatMap(({ upTo }) => {
    if (upTo === null) return [];

    const edge = decimal(upTo).plus(plan.included ?? '0');
    const [on, past] = [price(plan, edge).amount, price(plan, edge.plus(JUST_PAST)).amount];
    return past.lt(on) ? { at: edge.toFixed(), from: money(on), to: money(past) } : [];
  });
}
