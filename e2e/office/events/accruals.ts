import { BATCH_TYPES, type BatchType } from '../cast';
import { compareJournal } from '../compare';
import { accrualsOf, firstOpenAfter, periodsOf } from '../model/accruals';
import { sumOf, total } from '../model/money';
import { monthsUpTo } from '../model/months';
import { liveBatchOf, missingInputs } from '../model/periods';
import { draftOf } from '../model/posting';
import { emptyBatch, isLive, type Line, type Model } from '../model/state';
import { event, monthOf, tell } from './event';
import { linesText } from './paperwork';

/** The period in which an accrual would post: the month's own, or once that is closed, where the last one reverses. */
function periodFor(model: Model, type: BatchType, month: string) {
  const last = accrualsOf(model, type, month).at(-1);
  if (!last) return missingInputs(model, month).includes(type) ? month : undefined;

  const isMissing = !last.billed && !liveBatchOf(model, type, month);
  const isDue = model.closed.has(month) && firstOpenAfter(model, month) === last.reversesIn;
  return isMissing && isDue ? last.reversesIn : undefined;
}

/** A later run that catches a month up is its bill. */
const isCaughtUp = (model: Model, type: BatchType, month: string) =>
  model.batches
    .filter((it) => it.type === type && isLive(it) && it.period > month)
    .some((it) => (it.posting ?? draftOf(model, it)).charges.some((it) => it.forPeriod === month));

/** What a bill of these lines would cost and earn now. */
function figuresOf(model: Model, { name, supplier }: BatchType, period: string, keyed: Line[]) {
  const type = { code: 'ESTIMATE', input: 'multi-manual', name, supplier };
  const { charges, entries } = draftOf(model, { ...emptyBatch(), type, period, keyed });

  return { cost: sumOf(charges), revenue: total(entries, (it) => it.revenue) };
}

export const accrue = event({
  name: 'a missing bill is accrued',
  weight: 8,
  details: {},
  subjects: (model: Model) =>
    BATCH_TYPES.filter((it) => it.supplier && it.expectedFrom)
      .flatMap((type) => monthsUpTo(monthOf(model, 0)).map((month) => ({ type, month })))
      .map((it) => ({ ...it, period: periodFor(model, it.type, it.month) }))
      .filter(({ period }) => period && !model.closed.has(period))
      .slice(-3)
      .filter(({ type, month }) => !isCaughtUp(model, type, month)),

  async run(office, { type, month, period }) {
    const { model, product } = office;

    tell(office, `The office accrues the ${type.name} for ${month}`);
    const lines = await product.accrue(month, type.code);
    tell(office, `Its estimate is ${linesText(lines) || 'empty'}`);
    if (lines.length === 0) return;

    const reversesIn = firstOpenAfter(model, period);
    const accrual = { type, month, period, reversesIn, ...figuresOf(model, type, month, lines) };
    model.accruals.push(accrual);
    if (period !== month) model.count('a bill is accrued again');

    for (const each of periodsOf(accrual)) await compareJournal(model, product, each);
  },
});
