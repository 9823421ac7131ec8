import type { PlanOf } from '@preprocessor/contracts';
import { type Decimal, ZERO } from '../decimal';
import { bandsEntered, priceInBand } from './band';
import type { Priced } from './priced';

/** Prices each band's share of the quantity, and adds the flat fee of every band entered. */
export function graduated({ bands, unit }: PlanOf<'graduated'>, quantity: Decimal): Priced {
  const whole: Priced = { amount: ZERO, steps: [] };

  for (const band of bandsEntered(bands, quantity)) {
    const top = band.upTo !== null && quantity.gt(band.upTo) ? band.upTo : quantity;
    const { amount, steps } = priceInBand(band, top.minus(band.above ?? ZERO), unit);

    whole.amount = whole.amount.plus(amount);
    whole.steps.push(...steps);
  }
  return whole;
}
