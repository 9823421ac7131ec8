import Big from 'big.js';

const Exact = Big();
Exact.DP = 40;

export const exact = (value: Big.BigSource) => Exact(value);
export const ZERO = exact(0);

/** Removes what division left in the last places. */
export const withoutDust = (amount: Big) => amount.round(25);

/** Half away from zero. */
export const cents = (amount: Big) => withoutDust(amount).round(2, Big.roundHalfUp);

export const total = <Item>(items: Item[], of: (item: Item) => Big.BigSource): Big =>
  items.reduce((sum, item) => sum.plus(of(item)), ZERO);

export const sumOf = (items: { amount: Big }[]) => total(items, (it) => it.amount);

export const least = (a: Big, b: Big) => (a.lt(b) ? a : b);

export const atLeastZero = (amount: Big) => (amount.lt(0) ? ZERO : amount);

/** Rule 9: by largest remainder on the absolute amount, with ties to the first. */
export function split(amount: Big, given: Big.BigSource[]): Big[] {
  const weights = total(given, exact).eq(0) ? given.map(() => 1) : given;
  const [whole, pennies] = [total(weights, exact), amount.abs().times(100)];

  const parts = weights.map((weight) => {
    const remainder = pennies.times(weight).mod(whole);
    return {
      remainder: remainder.round(15),
      pennies: pennies.times(weight).minus(remainder).div(whole),
    };
  });
  const spare = pennies.minus(total(parts, (part) => part.pennies)).toNumber();
  const lucky = parts.toSorted((a, b) => b.remainder.cmp(a.remainder)).slice(0, spare);

  return parts.map((part) =>
    part.pennies.plus(lucky.includes(part) ? 1 : 0).div(amount.lt(0) ? -100 : 100),
  );
}

export function groups<Item>(items: Item[], keyOf: (item: Item) => unknown[]): Item[][] {
  const found = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item).join(' ');
    found.set(key, [...(found.get(key) ?? []), item]);
  }
  return [...found.keys()].sort().map((key) => found.get(key));
}
