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

/** What some charges and their lines add to a batch's totals. Nothing here is rounded. */
export type Subtotals = Record<
  | 'lines'
  | 'cost'
  | 'unrecovered'
  | 'disputed'
  | 'chargedCost'
  | 'revenue'
  | 'tax'
  | 'costMoved'
  | 'revenueMoved',
  string
>;

export interface OfLines {
  lines: number;
  cost: Decimal;
  unrecovered: Decimal;
  disputed?: Decimal;
}

export const NO_LINES: OfLines = { lines: 0, cost: ZERO, unrecovered: ZERO };

/** Adds each charge up from its shares, and then the charges. */
export function addUp(
  charges: PricedCharge[],
  { lines, cost, unrecovered, disputed = ZERO }: OfLines,
): Subtotals {
  for (const charge of charges) {
    charge.revenue = money(sum(charge.shares.map(({ revenue }) => revenue)));
    charge.tax = money(sum(charge.shares.map(({ tax }) => tax)));
  }
  const total = (of: (charge: PricedCharge) => string | Decimal) => sum(charges.map(of)).toFixed();

  return {
    lines: String(lines),
    cost: cost.toFixed(),
    unrecovered: unrecovered.toFixed(),
    disputed: disputed.toFixed(),
    chargedCost: total((charge) => charge.cost),
    revenue: total((charge) => charge.revenue),
    tax: total((charge) => charge.tax),
    costMoved: total((charge) => decimal(moved(charge, 'cost')).abs()),
    revenueMoved: total((charge) => decimal(moved(charge, 'revenue')).abs()),
  };
}

const totalIn = (parts: Subtotals[]) => (measure: keyof Subtotals) =>
  sum(parts.map((part) => part[measure]));

/** Billing rule 3. */
export function totalsOf(parts: Subtotals[]): Totals {
  const total = totalIn(parts);
  const [cost, unrecovered, disputed] = [
    toCents(total('cost')),
    toCents(total('unrecovered')),
    total('disputed'),
  ];

  return {
    lines: total('lines').toNumber(),
    cost: money(cost),
    rounding: money(cost.minus(total('chargedCost')).minus(unrecovered).minus(disputed)),
    unrecovered: money(unrecovered),
    ...(!disputed.eq(ZERO) && { disputed: money(disputed) }),
    revenue: money(total('revenue')),
    tax: money(total('tax')),
    margin: money(total('revenue').minus(cost).plus(disputed)),
  };
}

/** One customer's credit must not hide another's charge from an approval limit. */
export function turnoverOf(parts: Subtotals[]): string {
  const total = totalIn(parts);
  const charged = toCents(total('unrecovered')).abs().plus(total('costMoved'));
  // A dispute of a posted charge, or its concession, only moves the same cost to another account.
  const cost = total('lines').gt(ZERO) ? charged.plus(total('disputed').abs()) : charged;

  return money(cost.gt(total('revenueMoved')) ? cost : total('revenueMoved'));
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
