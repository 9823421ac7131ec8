import type { Totals } from '@preprocessor/contracts';
import { decimal, type Decimal, money, sum, toCents, ZERO } from '@preprocessor/pricing';
import type { PricedCharge } from './charge';

export const NO_TOTALS: Totals = {
  lines: 0,
  cost: '0.00',
  rounding: '0.00',
  unrecovered: '0.00',
  revenue: '0.00',
  tax: '0.00',
  margin: '0.00',
};

/** Adds each charge up from its shares, and the batch from its charges (billing rule 3). */
export function addUp(
  charges: PricedCharge[],
  {
    lines,
    cost,
    unrecovered,
    disputed = ZERO,
  }: { lines: number; cost: Decimal; unrecovered: Decimal; disputed?: Decimal },
): Totals {
  const total = <Key extends string>(parts: Record<Key, string>[], key: Key) =>
    sum(parts.map((part) => part[key]));

  for (const charge of charges) {
    charge.revenue = money(total(charge.shares, 'revenue'));
    charge.tax = money(total(charge.shares, 'tax'));
  }

  const revenue = total(charges, 'revenue');
  return {
    lines,
    cost: money(cost),
    rounding: money(
      toCents(cost).minus(total(charges, 'cost')).minus(toCents(unrecovered)).minus(disputed),
    ),
    unrecovered: money(unrecovered),
    ...(!disputed.eq(ZERO) && { disputed: money(disputed) }),
    revenue: money(revenue),
    tax: money(total(charges, 'tax')),
    margin: money(revenue.minus(toCents(cost)).plus(disputed)),
  };
}

/** One customer's credit must not hide another's charge from an approval limit. */
export function turnoverOf({
  charges,
  totals,
}: {
  charges: PricedCharge[];
  totals: Totals;
}): string {
  const unsigned = (amounts: (string | Decimal)[]) =>
    sum(amounts.map((amount) => decimal(amount).abs()));
  const charged = unsigned([totals.unrecovered, ...charges.map((charge) => moved(charge, 'cost'))]);

  // A dispute of a posted charge, or its concession, only moves the same cost to another account.
  const cost = totals.lines > 0 ? unsigned([charged, totals.disputed ?? ZERO]) : charged;
  const revenue = unsigned(charges.map((charge) => moved(charge, 'revenue')));

  return money(cost.gt(revenue) ? cost : revenue);
}

/** A charge that takes from one customer and gives to another moves the larger of the two. */
function moved(charge: PricedCharge, measure: 'cost' | 'revenue'): string | Decimal {
  if (charge.shares.length < 2) return charge[measure];

  const debits = sum(
    charge.shares.map((share) => share[measure]).filter((amount) => !amount.startsWith('-')),
  );
  const credits = debits.minus(charge[measure]);
  return debits.gt(credits) ? debits : credits;
}
