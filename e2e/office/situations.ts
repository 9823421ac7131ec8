import { isDeepStrictEqual } from 'node:util';
import { BATCH_TYPES } from './cast';
import { statedInvoices } from './model/invoices';
import { includesTax, linesOfFile } from './model/lines';
import { isBareCredit } from './model/pools';
import type { Batch, Model } from './model/state';
import { ruleFor, termsInSetUp } from './model/terms';

const billed = ({ posting }: Batch) => posting.charges.filter((it) => !it.excluded);
const catchUps = (batch: Batch) => billed(batch).filter((it) => it.forPeriod !== batch.period);

/** Where features meet. Each is counted as a batch posts, to show that a run reached it. */
export const SITUATIONS: Record<string, (batch: Batch, model: Model) => unknown> = {
  ...Object.fromEntries(
    BATCH_TYPES.map(({ input }) => [`posted: ${input}`, ({ type }) => type.input === input]),
  ),
  'posted: in a later period': ({ period, posting }) => posting.period > period,
  'posted: a reversal': ({ reverses }) => reverses,
  'posted: a replacement': ({ replaces }) => replaces,
  'posted: another currency': ({ exchangeRate }) => exchangeRate,
  'posted: an adjustment': ({ files, keyed }) => files.length > 0 && keyed.length > 0,
  'posted: a corrected or excluded line': ({ files }) => files.some((it) => it.changes),
  'posted: an excluded service': ({ excludedServices }) => excludedServices.length > 0,
  'posted: several invoices': (batch) => statedInvoices(batch).length > 1,
  'posted: a catch-up': (batch) => catchUps(batch).length > 0,
  'posted: a catch-up that credits': (batch) => catchUps(batch).some((it) => it.amount.lt(0)),

  'posted: a GST-free service in an inclusive file': (batch, model) =>
    includesTax(batch) &&
    batch.files
      .flatMap(linesOfFile)
      .some(({ service }) => termsInSetUp(model, service, batch.period).taxCode === 'FREE'),

  'posted: held terms that set-up no longer has': (batch, model) =>
    billed(batch).some(
      (it) => !isDeepStrictEqual(it.terms, termsInSetUp(model, it.service, it.forPeriod)),
    ),

  'posted: a credit with no usage on a usage plan': (batch) =>
    billed(batch).some(
      (it) => ruleFor(it.terms, it.chargeType)?.plan.unit && it.lines.some(isBareCredit),
    ),

  'posted: a true-up': ({ posting: { entries } }) =>
    entries.some(
      ({ pool, service, revenue }) =>
        pool && !revenue.eq(0) && !entries.some((it) => it.service === service && it.live),
    ),
};
