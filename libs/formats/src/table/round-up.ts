import type { ReadLine, RoundUp } from '@preprocessor/contracts';
import { isZero, negate, nextStep, withoutTrailingZeros } from '../values/decimal';

/**
 * Raises a line's quantity to the next step, and keeps what the file said in its description.
 * A negative mirrors its positive, so that a credit for a call takes back all that the call billed.
 */
export function roundUp(line: ReadLine, { first, step }: RoundUp): void {
  const { quantity, unit, description } = line;
  if (quantity === null || isZero(quantity)) return;

  const rounded = quantity.startsWith('-')
    ? negate(nextStep(negate(quantity), first, step))
    : nextStep(quantity, first, step);
  if (rounded === withoutTrailingZeros(quantity)) return;

  const note = `${quantity}${unit ? ` ${unit}` : ''} before rounding`;
  line.quantity = rounded;
  line.description = description ? `${description} (${note})` : note;
}
