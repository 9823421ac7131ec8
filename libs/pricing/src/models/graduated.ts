import type { PlanOf } from '@preprocessor/contracts';
import { decimal, sum, ZERO, type Decimal } from '../decimal';
import { bandsEntered, priceInBand } from './band';
import type { Priced } from './priced';

/** Prices each band's share of the quantity, and adds the flat fee of every band entered. */
export function graduated({ bands, unit }: PlanOf<'graduated'>, quantity: Decimal): Priced {
  const parts = bandsEntered(bands, quantity).map((band) => {
    const top = band.upTo !== null && quantity.gt(band.upTo) ? decimal(band.upTo) : quantity;
    return priceInBand(band, top.minus(band.above ?? ZERO), unit);
  });

  return {
    amount: sum(parts.map(({ amount }) => amount)),
    steps: parts.flatMap(({ steps }) => steps),
  };
}
