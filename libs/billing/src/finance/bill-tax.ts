import type { TaxCode } from '@preprocessor/contracts';
import { Decimal, percentOf, sum, toCents, ZERO } from '@preprocessor/pricing';
import { amountIn } from '../lines/line-totals';
import type { DocumentLine } from './document';

/** A bill's line before its tax is known. `unknown` is cost that reached no service. */
export interface Expense extends Omit<DocumentLine, 'tax' | 'taxCode'> {
  taxCode: TaxCode | 'unknown' | null;
}

/** The lines that may have borne the tax, the likeliest first. */
const BEARERS: Expense['taxCode'][][] = [['GST'], ['GST', 'unknown'], ['GST', 'unknown', 'FREE']];

/**
 * Spreads the tax that a supplier charged over a bill's lines, to the cent. The supplier's figure
 * rules, so it goes on whichever lines it is nearest to being the tax of.
 */
export function withSuppliersTax(lines: Expense[], tax: Decimal, percent: string): DocumentLine[] {
  const missBy = (bearers: Expense[]) => percentOf(amountIn(bearers), percent).minus(tax).abs();
  const [bearers = []] = BEARERS.map((codes) =>
    lines.filter(({ taxCode }) => codes.includes(taxCode)),
  )
    .filter(({ length }) => length > 0)
    .sort((a, b) => missBy(a).cmp(missBy(b)));
  const taxes = spread(tax, tax.eq(ZERO) ? [] : bearers);

  return lines.map((line): DocumentLine => ({
    ...line,
    tax: taxes.get(line) ?? ZERO,
    taxCode: taxes.has(line) ? 'GST' : line.taxCode && 'FREE',
  }));
}

/** In proportion, with the odd cents on the largest. Lines may have either sign. */
function spread(tax: Decimal, lines: Expense[]): Map<Expense, Decimal> {
  const whole = amountIn(lines);
  const taxes = new Map(
    lines.map((line) => [line, whole.eq(ZERO) ? ZERO : toCents(tax.times(line.amount).div(whole))]),
  );

  const [largest] = lines.toSorted((a, b) => b.amount.abs().cmp(a.amount.abs()));
  if (largest)
    taxes.set(largest, tax.minus(sum([...taxes.values()])).plus(taxes.get(largest) ?? ZERO));
  return taxes;
}
