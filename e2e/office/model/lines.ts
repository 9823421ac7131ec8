import Big from 'big.js';
import type { BatchType } from '../cast';
import { revisingLines } from './meter-data';
import { atLeastZero, cents, exact, groups, total, ZERO } from './money';
import type { Batch, Charge, File, Line, Model } from './state';
import { taxRateIn, termsOf } from './terms';

/** To the first step, and then by whole steps. Zero stays zero, and a negative mirrors its positive. */
function roundedUp(quantity: string, { first, step }: BatchType['roundUp']) {
  const steps = atLeastZero(exact(quantity).abs().minus(first)).div(step).round(0, Big.roundUp);
  return steps.times(step).plus(first).times(exact(quantity).cmp(0)).toFixed();
}

/** As the format reads them, and then as a keyer changed them. A monthly line's date is ignored. */
export const linesOfFile = ({ type }: Batch, { name, lines, changes }: File): Line[] =>
  lines.map((line, index) => ({
    ...line,
    place: { file: name, index },
    ...(type.roundUp && line.quantity && { quantity: roundedUp(line.quantity, type.roundUp) }),
    ...(type.monthlyChargeTypes?.includes(line.chargeType) && { date: undefined }),
    ...changes?.[index],
  }));

export const includesTax = (batch: Batch) => Boolean(batch.keyedWithTax ?? batch.type.withTax);

/** Rule 17: a line's amount before tax, and its tax, in the batch's currency. */
export function taxApart(model: Model, batch: Batch, line: Line, { keyed = false } = {}) {
  const amount = exact(line.amount);
  const isAdjustment = keyed && batch.files.length > 0;
  const stated = line.tax ?? (batch.type.statesTax && !keyed ? '0' : undefined);

  if (!includesTax(batch) || (isAdjustment && line.tax))
    return { ...line, net: exact(line.corrected ?? amount), gst: exact(line.tax ?? 0) };

  const { taxCode } = termsOf(model, line.service, batch.period);
  const percent =
    taxCode === 'FREE' ? 0 : (batch.type.taxPercent ?? taxRateIn(model, batch.period));
  const within = amount.times(percent).div(exact(percent).plus(100));
  const gst = stated ? exact(stated) : keyed ? cents(within) : within;

  return { ...line, net: exact(line.corrected ?? amount.minus(gst)), gst };
}

/** What was read or keyed, as it stands after corrections. */
export const linesOf = (model: Model, batch: Batch) => [
  ...batch.files
    .flatMap((file) => linesOfFile(batch, file))
    .map((line) => taxApart(model, batch, line)),
  ...(batch.files.some((it) => it.days) ? revisingLines(model, batch) : []).map((line) =>
    taxApart(model, batch, line),
  ),
  ...batch.keyed.map((line, index) =>
    taxApart(model, batch, { ...line, place: { index } }, { keyed: true }),
  ),
];

/** Rules 2 and 12: added up, converted, and then rounded once. */
export const converted = (batch: Batch, amount = ZERO) =>
  cents(amount.times(batch.exchangeRate ?? 1));

export function chargesOfLines(model: Model, batch: Batch): Charge[] {
  const billed = linesOf(model, batch).filter(
    ({ service, excluded, keptFromCustomer }) =>
      !excluded && !keptFromCustomer && !batch.excludedServices.includes(service),
  );

  return groups(billed, (line) => [line.service, line.chargeType]).map((lines) => ({
    forPeriod: batch.period,
    service: lines[0].service,
    chargeType: lines[0].chargeType,
    amount: converted(
      batch,
      total(lines, (line) => line.net),
    ),
    lines,
    parts: lines.map((line) => ({
      amount: line.net.times(batch.exchangeRate ?? 1),
      date: line.date,
      dateTo: line.dateTo,
      line,
    })),
    type: batch.type,
  }));
}
