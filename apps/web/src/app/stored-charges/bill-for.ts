import { type DatedPrices, money, prorate, roundTo, sum } from '@preprocessor/pricing';

/** Enough to show why the parts come to the total, which alone is rounded to cents. */
const PLACES_SHOWN = 4;

/** What a stored charge bills for a month, as text to show. */
export function billFor(charge: DatedPrices, period: string) {
  const stretches = prorate(charge, period);

  return {
    total: money(sum(stretches.map(({ amount }) => amount))),
    stretches: stretches.map((stretch) => ({
      ...stretch,
      amount: roundTo(stretch.amount, PLACES_SHOWN).toFixed(),
    })),
  };
}
