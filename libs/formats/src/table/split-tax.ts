import { DEFAULT_TAX, type TableFormat } from '@preprocessor/contracts';
import { divide, shift, subtract, sum, withoutTrailingZeros } from '../values/decimal';

/** Enough that a billion lines, each rounded here, are still right to a tenth of a cent. */
const PLACES = 12;

/** What an amount is multiplied by to include its tax. */
export const taxFactorOf = ({ taxPercent = DEFAULT_TAX.percent }: TableFormat) =>
  sum(['1', shift(taxPercent, -2)]);

/** The two parts add up to exactly what the file said. */
export function splitTax(including: string, taxFactor: string): { amount: string; tax: string } {
  const amount = withoutTrailingZeros(divide(including, taxFactor, PLACES));
  return { amount, tax: subtract(including, amount) };
}
