import type { Control, Invoice } from '@preprocessor/contracts';
import { decimal, money, toCents } from './decimal';

/** What the invoice says, less what the lines add up to. It must be nil (billing rule 10). */
export function controlDifference(
  { linesIncludeTax, linesTotal }: Pick<Control, 'linesIncludeTax' | 'linesTotal'>,
  { total, tax }: Pick<Invoice, 'total' | 'tax'>,
): string {
  const stated = linesIncludeTax ? decimal(total) : decimal(total).minus(tax);
  return money(stated.minus(toCents(decimal(linesTotal))));
}
