import type Big from 'big.js';
import { percentIn } from './holders';
import { cents, exact, split, sumOf, total, withoutDust, ZERO } from './money';
import { daysFromTo } from './months';
import type { Charge, Part, Share } from './state';

// How a charge is divided between its holders. Each answer is in the order of the allocation.

/** The table under "Moves": how much of a part falls to the holder, from 0 to 1. */
function fractionOf({ terms: { tenures } }: Charge, part: Part, holder: Share): Big {
  if (!tenures) return exact(holder.percent).div(100);

  const days = part.date
    ? daysFromTo(part.date, part.dateTo ?? part.date)
    : tenures.flatMap((it) => it.days);
  const tenureOn = (day: string) => tenures.findLast((it) => it.days[0] <= day) ?? tenures[0];

  return total(days, (day) => percentIn(tenureOn(day), holder)).div(days.length * 100);
}

const heldOf = (charge: Charge, of: (part: Part) => Big.BigSource, parts = charge.parts): Big[] =>
  charge.terms.allocation.map((holder) =>
    total(parts, (part) => fractionOf(charge, part, holder).times(of(part))),
  );

/** Whether any part that passes the test falls to each holder. */
export const reached = (charge: Charge, test: (part: Part) => boolean) =>
  heldOf(charge, (part) => Number(test(part))).map((it) => it.gt(0));

/** What is left of the parts once the amount has come off them all in proportion. */
function less(parts: Part[], amount: Big): Part[] {
  const whole = sumOf(parts);
  if (withoutDust(whole).eq(0)) return parts;
  return parts.map((it) => ({ ...it, amount: it.amount.times(whole.minus(amount)).div(whole) }));
}

/** A disputed line comes off its day, another dispute off what charges, and a credit off what credits. */
function amountsHeld(charge: Charge): Big[] {
  const { parts, withheld = [] } = charge;
  const [debits, credits] = [1, -1].map((sign) => parts.filter((it) => it.amount.cmp(0) === sign));

  const dated = withheld.filter(
    ({ date }) => date && debits.some((it) => it.date === date && !it.dateTo),
  );
  const matched = withheld.filter((it) => it.isCredit);
  const others = withheld.filter((it) => !dated.includes(it) && !it.isCredit);
  const offDays = dated.map(({ date, amount }) => ({ date, amount: amount.neg() }));

  return heldOf(charge, (part) => part.amount, [
    ...less([...debits, ...offDays], sumOf(others)),
    ...less(credits, sumOf(matched)),
  ]);
}

/** Prices `amount`, which is the charge's or its whole month's, and splits the price. */
export function dividePrice(charge: Charge, amount: Big, priceOf: (amount: Big) => Big): Big[] {
  const { allocation, tenures } = charge.terms;
  const held = tenures ? amountsHeld(charge) : [];
  const [debits, credits] = [1, -1].map((sign) =>
    held.map((it) => (withoutDust(it).cmp(0) === sign ? it.abs() : ZERO)),
  );
  const sides = [debits, credits].filter((side) => total(side, exact).gt(0));

  if (sides.length < 2)
    return split(priceOf(amount), sides[0] ?? allocation.map((it) => it.percent));

  const debited = priceOf(cents(total(debits, exact)));
  const credited = split(priceOf(amount).minus(debited), credits);
  return split(debited, debits).map((part, index) => part.plus(credited[index]));
}

/** What is shared by days keeps nine places, and the last holder with any takes what is left. */
export function divideMeasure(charge: Charge, of: (part: Part) => Big.BigSource): Big[] {
  const held = heldOf(charge, of);
  if (!charge.terms.tenures) return held;

  const rounded = held.map((it) => it.round(20).round(9));
  const left = total(charge.parts, of).minus(total(rounded, exact));
  const last = held.findLastIndex((it) => !withoutDust(it).eq(0));

  return rounded.map((it, index) => (index === last ? it.plus(left) : it));
}
