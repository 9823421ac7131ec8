import type { ReadLine } from '@preprocessor/contracts';
import type { CodedLine } from '@preprocessor/formats/sums';

/** The bits of a variant. Such lines are priced differently, so they are summed apart. */
export const TAX_IMPLIED = 1;
const CREDIT_WITHOUT_USAGE = 2;

export const variantOf = ({ taxImplied, amount, quantity }: CodedLine): number =>
  (taxImplied ? TAX_IMPLIED : 0) |
  (amount.isNegative && quantity.isZero ? CREDIT_WITHOUT_USAGE : 0);

/** Of a line or a sum of lines. A sum whose usage only cancels out is not one. */
export const isCreditWithoutUsage = ({
  amount,
  quantity,
  linesWithUsage,
}: Pick<ReadLine, 'amount' | 'quantity'> & { linesWithUsage?: number | null }): boolean =>
  amount.startsWith('-') && !linesWithUsage && !/[1-9]/.test(quantity ?? '');
