import { controlDifference, decimal, money, sum, taxWithin } from '@preprocessor/pricing';
import { isNil } from '../shared/display/figures';
import type { ReadRow } from './grid/read-row';

type Figures = Pick<ReadRow, 'values' | 'taxCode' | 'blank'>;

export const totalOf = (rows: Figures[], column: 'amount' | 'tax'): string =>
  sum(rows.map(({ values }) => values[column] ?? '0')).toFixed();

/**
 * The GST to propose for a printed total. A supplier may round each line or the total, so it is
 * the lines' GST where that explains the total, and otherwise the GST within its taxable part.
 */
export function proposeInvoiceTax(
  total: string,
  rows: Figures[],
  linesIncludeTax: boolean,
  rate: string,
) {
  const [linesTotal, tax] = [totalOf(rows, 'amount'), money(totalOf(rows, 'tax'))];
  if (isNil(controlDifference({ linesIncludeTax, linesTotal }, { total, tax }))) return tax;

  const lines = rows.filter(({ blank }) => !blank);
  const free = lines.filter(({ taxCode }) => taxCode === 'FREE');
  const allFree = free.length > 0 && free.length === lines.length;

  const taxable = decimal(total).minus(totalOf(free, 'amount'));
  return money(taxWithin(taxable, allFree ? 'FREE' : 'GST', rate));
}
