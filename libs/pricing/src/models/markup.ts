import type { PlanOf } from '@preprocessor/contracts';
import { figure, money, percentOf, type Decimal } from '../decimal';
import type { Priced } from './priced';

/** Adds a percentage to the cost. */
export function markup({ percent }: PlanOf<'markup'>, cost: Decimal): Priced {
  const added = percentOf(cost, percent);

  return {
    amount: cost.plus(added),
    steps: [
      { kind: 'cost', label: 'Cost', amount: money(cost) },
      { kind: 'markup', label: `Markup of ${percent}%`, amount: figure(added) },
    ],
  };
}
