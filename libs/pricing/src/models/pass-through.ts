import type { PlanOf } from '@preprocessor/contracts';
import { money, type Decimal } from '../decimal';
import type { Priced } from './priced';

/** Charges exactly the cost. */
export function passThrough(_plan: PlanOf<'pass-through'>, cost: Decimal): Priced {
  return {
    amount: cost,
    steps: [{ kind: 'cost', label: 'Cost, passed through', amount: money(cost) }],
  };
}
