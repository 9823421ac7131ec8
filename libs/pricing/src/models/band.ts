import type { Band, Step } from '@preprocessor/contracts';
import { decimal, type Decimal, figure, ZERO } from '../decimal';
import type { Priced } from './priced';

/** A band, with its figures read. */
export interface EnteredBand {
  band: Band;
  /** Exclusive, except that the first band is entered at zero. */
  above: Decimal | null;
  upTo: Decimal | null;
  unitPrice: Decimal;
  flatFee: Decimal;
  /** Its name, up to the unit. */
  range: string | null;
}

const read = new WeakMap<readonly Band[], EnteredBand[]>();

function readBands(bands: readonly Band[]): EnteredBand[] {
  return bands.map((band, index) => {
    const above = bands[index - 1]?.upTo ?? null;

    return {
      band,
      above: above === null ? null : decimal(above),
      upTo: band.upTo === null ? null : decimal(band.upTo),
      unitPrice: decimal(band.unitPrice ?? ZERO),
      flatFee: decimal(band.flatFee ?? ZERO),
      range: rangeOf(above, band.upTo),
    };
  });
}

/** The bands that a quantity enters, in order. There is always at least the first. */
export function bandsEntered(bands: readonly Band[], quantity: Decimal): EnteredBand[] {
  const all = read.get(bands) ?? readBands(bands);
  read.set(bands, all);

  return all.filter(({ above }) => above === null || quantity.gt(above));
}

/** A quantity at one band's unit price, with that band's flat fee. */
export function priceInBand(entered: EnteredBand, quantity: Decimal, unit: string): Priced {
  const { unitPrice = '0', flatFee } = entered.band;
  const label = entered.range === null ? 'All usage' : `${entered.range} ${unit}`;
  const usage = quantity.times(entered.unitPrice);

  const steps: Step[] = [
    { kind: 'band', label, quantity: figure(quantity), unit, unitPrice, amount: figure(usage) },
  ];
  if (flatFee !== undefined) {
    steps.push({ kind: 'flat-fee', label: `${label}, flat fee`, amount: flatFee });
  }

  return { amount: usage.plus(entered.flatFee), steps };
}

function rangeOf(above: string | null, upTo: string | null): string | null {
  if (above === null) return upTo === null ? null : `Up to ${upTo}`;
  return upTo === null ? `Over ${above}` : `Over ${above}, up to ${upTo}`;
}
