import { GST_PERCENT, type TaxCode } from '@preprocessor/contracts';
import { type Decimal, decimal, percentOf, toCents } from './decimal';

/** The percentage that a tax code bears in a month whose rate is `rate`. */
export const taxPercentOf = (taxCode: TaxCode, rate = GST_PERCENT): string =>
  taxCode === 'FREE' ? '0' : rate;

/** The tax to add to an amount that excludes it. */
export const taxOn = (amount: Decimal, taxCode: TaxCode, rate?: string): Decimal =>
  toCents(percentOf(amount, taxPercentOf(taxCode, rate)));

/** An amount that includes tax, without it. Not rounded. */
export const beforeTax = (amount: Decimal, percent: string): Decimal =>
  amount.times('100').div(decimal(percent).plus('100'));

/** The tax inside an amount that includes it. */
export const taxWithin = (amount: Decimal, taxCode: TaxCode, rate?: string): Decimal =>
  toCents(amount.minus(beforeTax(amount, taxPercentOf(taxCode, rate))));
