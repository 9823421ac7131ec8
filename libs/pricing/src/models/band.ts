import type { Band, Step } from '@preprocessor/contracts';
import { figure, ZERO, type Decimal } from '../decimal';
import type { Priced } from './priced';

export interface EnteredBand extends Band {
  /** Exclusive, except that the first band is entered at zero. */
  above: string | null;
}

/** The bands that a quantity enters, in order. There is always at least the first. */
export function bandsEntered(bands: readonly Band[], quantity: Decimal): EnteredBand[] {
  return bands
    .map((band, index) => ({ ...band, above: bands[index - 1]?.upTo ?? null }))
    .filter(({ above }) => above === null || quantity.gt(above));
}

/** A quantity at one band's unit price, with that band's flat fee. */
export function priceInBand(band: EnteredBand, quantity: Decimal, unit: string): Priced {
  const { unitPrice = '0', flatFee } = band;
  const label = bandName(band, unit);
  const usage = quantity.times(unitPrice);

  const steps: Step[] = [
    { kind: 'band', label, quantity: figure(quantity), unit, unitPrice, amount: figure(usage) },
  ];
  if (flatFee !== undefined) {
    steps.push({ kind: 'flat-fee', label: `${label}, flat fee`, amount: flatFee });
  }

  return { amount: usage.plus(flatFee ?? ZERO), steps };
}

function bandName({ above, upTo }: EnteredBand, unit: string): string {
  if (above === null) return upTo === null ? 'All usage' : `Up to ${upTo} ${unit}`;
  return upTo === null ? `Over ${above} ${unit}` : `Over ${above}, up to ${upTo} ${unit}`;
}
