import { DEFAULT_TAX, type TaxCode, type TaxRates } from '@preprocessor/contracts';
import { type Decimal, decimal, percentOf, toCents } from './decimal';
import { compareText } from './group-by';
import { inForce } from './periods';

/** A month before the first rate takes the first. */
export function taxRateIn(rates: TaxRates, period: string): string {
  const [first] = rates.toSorted((a, b) => compareText(a.from, b.from));
  return (inForce(rates, period)[0] ?? first ?? DEFAULT_TAX).percent;
}

/** The percentage that a tax code bears in a month whose rate is `rate`. */
export const taxPercentOf = (taxCode: TaxCode, rate: string): string =>
  taxCode === 'FREE' ? '0' : rate;

/** The tax to add to an amount that excludes it. */
export const taxOn = (amount: Decimal, taxCode: TaxCode, rate: string): Decimal =>
  toCents(percentOf(amount, taxPercentOf(taxCode, rate)));

/** An amount that includes tax, without it. Not rounded. */
export const beforeTax = (amount: Decimal, percent: string): Decimal =>
  amount.times('100').div(decimal(percent).plus('100'));

/** The tax inside an amount that includes it. */
export const taxWithin = (amount: Decimal, taxCode: TaxCode, rate: string): Decimal =>
  toCents(amount.minus(beforeTax(amount, taxPercentOf(taxCode, rate))));
