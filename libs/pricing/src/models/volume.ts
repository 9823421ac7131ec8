import type { PlanOf } from '@preprocessor/contracts';
import type { Decimal } from '../decimal';
import { bandsEntered, priceInBand } from './band';
import type { Priced } from './priced';

/** Prices the whole quantity at the band it reaches, with that band's flat fee alone. */
export function volume({ bands, unit }: PlanOf<'volume'>, quantity: Decimal): Priced {
  const reached = bandsEntered(bands, quantity).reduce((_lower, higher) => higher);
  return priceInBand(reached, quantity, unit);
}
