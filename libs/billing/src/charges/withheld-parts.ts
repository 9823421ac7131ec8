import { decimal, negated, ZERO } from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import { amountIn, convertedAmountIn } from '../lines/line-totals';
import type { Withholding } from './charge';

/**
 * What is withheld, as amounts to set against the days of a service that moved. A disputed line
 * comes off its own day. Any other dispute comes off the lines that charge, in proportion, and a
 * matched credit off those that credit, so that neither reaches a holder on the other side.
 */
export function withheldParts(
  parts: LineGroup[],
  withholdings: readonly Withholding[],
): LineGroup[] {
  const debits = parts.filter(({ amount }) => decimal(amount).gt(ZERO));
  const credits = parts.filter(({ amount }) => decimal(amount).lt(ZERO));
  const dayOf = ({ date }: Withholding) =>
    debits.find(({ firstDate, lastDate }) => date && firstDate === date && lastDate === date);

  const dated = withholdings.flatMap((each) => {
    const day = dayOf(each);
    return day ? { ...day, amount: negated(each.amount), exchangeRate: '1' } : [];
  });
  const disputed = withholdings.filter((each) => !each.isCredit && !dayOf(each));
  const matched = withholdings.filter(({ isCredit }) => isCredit);

  return [
    ...dated,
    ...inProportion([...debits, ...dated], disputed),
    ...inProportion(credits, matched),
  ];
}

function inProportion(parts: LineGroup[], withholdings: Withholding[]): LineGroup[] {
  const [withheld, whole] = [amountIn(withholdings), convertedAmountIn(parts, '1')];
  if (withheld.eq(ZERO) || whole.eq(ZERO)) return [];

  // One fraction for all, so that holders who tie still do.
  const fraction = withheld.div(whole).neg();
  return parts.map((part) => ({ ...part, amount: fraction.times(part.amount).toFixed() }));
}
