import type { PlanOf } from '@preprocessor/contracts';

import { type Decimal, figure } from '../decimal';
import type { Priced } from './priced';

/** Sells whole packages. A part package counts as a whole one. */
export function packaged(plan: PlanOf<'package'>, quantity: Decimal): Priced {
  const packages = quantity.div(plan.packageSize).ceil();
  const amount = packages.times(plan.packagePrice);

  return {
    amount,
    steps: [
      {
        kind: 'package',
        label: `Packages of ${plan.packageSize} ${plan.unit}`,
        quantity: figure(packages),
        unitPrice: plan.packagePrice,
        amount: figure(amount),
      },
    ],
  };
}
