import type { TaxCode } from '@preprocessor/contracts';
import { decimal, toCents, type Decimal } from './decimal';

export const TAX_RATES: Record<TaxCode, string> = { GST: '0.1', FREE: '0' };

/** The tax to add to an amount that excludes it. */
export const taxOn = (amount: Decimal, taxCode: TaxCode): Decimal =>
  toCents(amount.times(TAX_RATES[taxCode]));

/** The tax inside an amount that includes it. */
export const taxWithin = (amount: Decimal, taxCode: TaxCode): Decimal =>
  toCents(amount.times(TAX_RATES[taxCode]).div(decimal('1').plus(TAX_RATES[taxCode])));
