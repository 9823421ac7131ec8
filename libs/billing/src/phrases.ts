import { decimal, money, type Decimal } from '@preprocessor/pricing';

const GROUPED = new Intl.NumberFormat('en-AU');

/** `1 line`, `40,000 lines` */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${GROUPED.format(count)} ${count === 1 ? noun : plural}`;

/** `1,234.50` */
export const amountText = (amount: string | Decimal): string =>
  money(decimal(amount)).replace(/\B(?=(\d{3})+\.)/g, ',');

const LISTED = 5;

/** `A, B and C`, or the first few and how many more. */
export function listed(names: readonly string[]): string {
  const more = names.length > LISTED ? [`${GROUPED.format(names.length - LISTED)} more`] : [];
  return new Intl.ListFormat('en-AU').format([...names.slice(0, LISTED), ...more]);
}
