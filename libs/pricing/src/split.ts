import { decimal, placesIn, type Decimal } from './decimal';

/**
 * Splits whole cents by largest remainder, ties to the first listed, so the parts add up exactly.
 * It works on the absolute value, so a credit mirrors its invoice. No weight may be
 * negative, and weights that add up to nothing share equally.
 */
export function split<Holder>(
  amount: Decimal,
  holders: readonly Holder[],
  weightOf: (holder: Holder) => Decimal,
): [Holder, Decimal][] {
  if (holders.length === 1) return holders.map((holder) => [holder, amount]);

  const places = holders.reduce((most, holder) => Math.max(most, placesIn(weightOf(holder))), 0);
  const weighed = holders.map((holder) => ({ holder, weight: scaled(weightOf(holder), places) }));
  const total = weighed.reduce((sum, { weight }) => sum + weight, 0n);
  const cents = scaled(amount.abs(), 2);

  const parts = weighed.map(({ holder, weight }) => ({
    holder,
    ...(total === 0n ? divide(cents, BigInt(holders.length)) : divide(cents * weight, total)),
  }));

  const spare = parts.reduce((left, { whole }) => left - whole, cents);
  const byRemainder = [...parts].sort((a, b) => Number(b.remainder - a.remainder));
  for (const part of byRemainder.slice(0, Number(spare))) part.whole += 1n;

  const sign = amount.lt('0') ? -1n : 1n;
  return parts.map(({ holder, whole }) => [holder, decimal(`${sign * whole}e-2`)]);
}

const scaled = (value: Decimal, places: number) => BigInt(value.toFixed(places).replace('.', ''));

const divide = (dividend: bigint, divisor: bigint) => ({
  whole: dividend / divisor,
  remainder: dividend % divisor,
});
