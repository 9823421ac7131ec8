import { isDeepStrictEqual } from 'node:util';
import { BATCH_TYPES, METER_DATA } from './cast';
import { statedInvoices } from './model/invoices';
import { includesTax, linesOfFile } from './model/lines';
import type { Batch, Charge, Model } from './model/state';
import { ruleFor, termsInSetUp } from './model/terms';
import { isBareCredit } from './model/usage';

const billed = ({ posting }: Batch) => posting.charges.filter((it) => !it.excluded && !it.corrects);
const catchUps = (batch: Batch) => billed(batch).filter((it) => it.forPeriod !== batch.period);
const moved = (batch: Batch) => billed(batch).filter((it) => it.terms.tenures);
const rebilled = ({ posting, rebills }: Batch) => (rebills ? posting.charges : []);

/** The charges that a batch disputes, before or after posting, or charges once disputed. */
const disputed = ({ posting, rebills }: Batch) =>
  posting.charges.filter((it) => !rebills && it.withheld?.length > 0 && it.amount.gte(0));

const settles = (batch: Batch | undefined, outcome: string) =>
  batch?.settlements.some((it) => it.outcome === outcome);

const rulesOf = ({ terms, chargeType }: Charge) =>
  terms.allocation.map(({ customer }) => ruleFor(terms, chargeType, customer));

const takenBack = (charges: Charge[]) =>
  charges.filter(
    ({ type, lines }) => type === METER_DATA && lines.some((it) => it.quantity?.startsWith('-')),
  );

const isPooled = ({ entries }: Charge) => entries.some((it) => it.pool);

const isPricedApart = (charge: Charge) =>
  new Set(rulesOf(charge).map((it) => it?.ratePlan)).size > 1;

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
      .flatMap((file) => linesOfFile(batch, file))
      .some(({ service }) => termsInSetUp(model, service, batch.period).taxCode === 'FREE'),

  'posted: held terms that set-up no longer has': (batch, model) =>
    billed(batch).some(
      (it) => !isDeepStrictEqual(it.terms, termsInSetUp(model, it.service, it.forPeriod)),
    ),

  'posted: a credit with no usage on a usage plan': (batch) =>
    billed(batch).some(
      (it) => rulesOf(it).some((rule) => rule?.plan.unit) && it.lines.some(isBareCredit),
    ),

  'posted: a true-up': ({ posting: { entries } }) =>
    entries.some(
      ({ pool, service, revenue }) =>
        pool && !revenue.eq(0) && !entries.some((it) => it.service === service && it.live),
    ),

  "posted: a customer's own rule": (batch) =>
    billed(batch)
      .flatMap(rulesOf)
      .some((it) => it?.customer),
  'posted: a shared cost on different rules': (batch) =>
    billed(batch).some((it) => isPricedApart(it) && !isPooled(it)),
  'posted: shared usage on different rules': (batch) =>
    billed(batch).some((it) => isPricedApart(it) && isPooled(it)),
  'posted: a fee for each line': ({ posting }) =>
    posting.entries.some(({ plan, calls }) => plan?.perLine && calls.gt(1)),
  'posted: usage that was rounded up': (batch) =>
    batch.type.roundUp && billed(batch).some(isPooled),
  'posted: another tax rate': (batch) => billed(batch).some((it) => it.terms.taxRate !== '10'),
  "posted: our own fee on a supplier's service": (batch, { setUp }) =>
    !batch.type.supplier && billed(batch).some((it) => setUp.services[it.service].supplier),

  'revised: meter data': (batch) => takenBack(billed(batch)).length > 0,
  'revised: a meter that moved': (batch) => takenBack(moved(batch)).length > 0,
  'revised: and re-billed': (batch) => takenBack(rebilled(batch)).length > 0,
  'revised: and reversed': ({ reverses }) => reverses && takenBack(billed(reverses)).length > 0,

  'moved: a dated line': (batch) =>
    moved(batch).some(({ lines }) => lines.some((it) => it.date && !it.dateTo)),
  'moved: an undated line': (batch) =>
    moved(batch).some(({ lines }) => lines.some((it) => !it.date)),
  'moved: a line of several days': (batch) =>
    moved(batch).some(({ lines }) => lines.some((it) => it.dateTo)),
  'moved: a monthly charge type': (batch) =>
    moved(batch).some((it) => batch.type.monthlyChargeTypes?.includes(it.chargeType)),
  'moved: a stored charge': (batch) => moved(batch).some((it) => it.stored),
  'moved: a catch-up': (batch) => moved(batch).some((it) => it.forPeriod !== batch.period),
  'moved: a pool': (batch) => moved(batch).some(isPooled),
  'moved: a service that had ended': (batch, { setUp }) =>
    billed(batch).some(({ service, forPeriod }) =>
      setUp.services[service].allocations.some((it) => it.until < forPeriod),
    ),

  're-billed: a closed month': ({ rebills, period }, model) => rebills && model.closed.has(period),
  're-billed: a pool': (batch) => rebilled(batch).some(isPooled),
  're-billed: a stored charge': (batch) => rebilled(batch).some((it) => it.stored),
  're-billed: another currency': (batch) => rebilled(batch).some((it) => it.type.currency),
  're-billed: a move': (batch) => rebilled(batch).some((it) => it.terms.tenures),
  're-billed: another tax rate': (batch) =>
    rebilled(batch).some((it) => it.terms.taxRate !== it.corrects.terms.taxRate),
  're-billed: a second time': (batch, model) =>
    rebilled(batch).some(
      ({ corrects }) =>
        model
          .standing()
          .flatMap(rebilled)
          .filter((it) => it.corrects === corrects).length > 1,
    ),
  're-billed: and reversed': ({ reverses }) => reverses?.rebills,
  're-billed: and charged again': (batch, model) =>
    billed(batch).some(({ terms }) =>
      model
        .standing()
        .flatMap(rebilled)
        .some((it) => it.terms === terms),
    ),

  'kept: a keyed line': ({ keyed }) => keyed.some((it) => it.keptFromCustomer),

  'disputed: before posting': (batch) => batch.disputes.some(({ bill }) => bill === batch),
  'disputed: after posting': (batch) => batch.disputes.some(({ bill }) => bill !== batch),
  'disputed: in a closed month': ({ disputes }, model) =>
    disputes.some(({ bill }) => model.closed.has(bill.posting.period)),
  'disputed: a line': ({ disputes }) => disputes.some((it) => it.line),
  'disputed: a shared service': (batch) => disputed(batch).some((it) => it.entries.length > 1),
  "disputed: on a customer's own rule": (batch) =>
    disputed(batch)
      .flatMap(rulesOf)
      .some((it) => it?.customer),
  'disputed: a move': (batch) => disputed(batch).some((it) => it.terms.tenures),
  'disputed: a pool': (batch) => disputed(batch).some(isPooled),
  'disputed: a stored charge': (batch) => disputed(batch).some((it) => it.stored),
  'disputed: another currency': (batch) => disputed(batch).some((it) => it.type.currency),
  'disputed: and re-billed': (batch) => rebilled(batch).some((it) => it.withheld.length > 0),
  'disputed: and replaced': ({ replaces, disputes }) => replaces && disputes.length > 0,
  'disputed: and reversed': ({ reverses }) => reverses?.disputes.length > 0,

  ...Object.fromEntries(
    ['credit', 'charge', 'write-off'].map((it) => [
      `settled: by ${it}`,
      (batch) => settles(batch, it),
    ]),
  ),
  'settled: at another exchange rate': ({ settlements, exchangeRate }) =>
    settlements.some((it) => it.credit && it.dispute.bill.exchangeRate !== exchangeRate),
  'settled: and reversed': ({ reverses }) => reverses?.settlements.length > 0,
};
