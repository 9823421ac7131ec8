import fc from 'fast-check';
import { BATCH_TYPES, creditNoteUnder } from '../cast';
import { leftToSettle, sideOf } from '../model/disputes';
import { cents, exact, least, sumOf } from '../model/money';
import { draftOf } from '../model/posting';
import type { Batch, Charge, Dispute, Model } from '../model/state';
import { creditsIn } from '../model/withheld';
import {
  agreeOnRefusal,
  anyPortion,
  hasSides,
  openDisputes,
  portionOf,
  suppliersBills,
} from './disputes';
import { event, monthOf, monthsAgo, sometimes, tell, weighted, type Office } from './event';
import { anyFate, handle, openBatch } from './handling';
import { anyRate, keyRate } from './keyed-input';
import { anyInvoice, anyLine, keyedLineFor, keyInvoice, linesText } from './paperwork';

/** The most of a dispute that a negative charge can still settle. */
function mostToMatch(model: Model, batch: Batch, charge: Charge, dispute: Dispute) {
  const loose = sideOf(charge, -1).plus(sumOf(creditsIn(batch, charge)));
  const atBillsRate = loose.times(dispute.bill.exchangeRate ?? 1).div(batch.exchangeRate ?? 1);

  return least(cents(atBillsRate), leftToSettle(model, dispute));
}

const matchesIn = (model: Model, batch: Batch, disputes: Dispute[], portion: string | null) =>
  draftOf(model, batch)
    .charges.filter(hasSides)
    .flatMap((charge) => disputes.map((dispute) => ({ batch, charge, dispute })))
    .filter(({ dispute }) => dispute.bill.type.supplier === batch.type.supplier)
    .filter((it) => portionOf(mostToMatch(model, batch, it.charge, it.dispute), portion).gt(0));

async function match(office: Office, { batch, charge, dispute }, portion: string | null) {
  const { model, product } = office;
  const { service, chargeType, forPeriod } = charge;
  const credit = { service, chargeType, forPeriod };
  const most = mostToMatch(model, batch, charge, dispute);
  const amount = portionOf(most, portion);

  const what = `${amount} of ${model.nameOf(dispute)} with ${service} ${chargeType} for ${forPeriod}`;
  tell(office, `In ${batch.name}, the keyer settles ${what}`);
  const refusal = await product.credit(batch.id, dispute.id, credit, amount.toFixed(2));
  agreeOnRefusal(office, 'credit', amount, most, refusal);

  if (!refusal) batch.settlements.push({ dispute, outcome: 'credit', amount, credit });
}

/** Whatever negative charge an open batch happens to have: a file's, a keyed one or a catch-up. */
export const matchCredit = event({
  name: 'a credit is matched to a dispute',
  weight: 8,
  details: { portion: anyPortion, fate: anyFate },
  subjects: (model: Model, { portion }) =>
    suppliersBills(model.open()).flatMap((it) =>
      matchesIn(model, it, openDisputes(model), portion),
    ),

  async run(office, subject, { portion, fate }) {
    await match(office, subject, portion);
    await handle(office, subject.batch, fate);
  },
});

export const keyCreditNote = event({
  name: 'a credit note is keyed for a dispute',
  weight: 8,
  details: {
    ago: monthsAgo,
    under: fc.nat(11),
    given: weighted([3, '1'], [2, '0.6'], [1, '1.25']),
    forAnotherCharge: sometimes(2),
    line: anyLine,
    other: fc.option(anyLine, { freq: 2 }),
    invoice: anyInvoice,
    rate: anyRate,
    portion: anyPortion,
    fate: anyFate,
  },
  subjects: openDisputes,

  async run(office, dispute, { ago, under, given, forAnotherCharge, line, other, ...drawn }) {
    const { model, product } = office;
    const { bill, service, chargeType } = dispute;
    const types = BATCH_TYPES.filter((it) => it.supplier === bill.type.supplier);
    const [type, period] = [types[under % types.length], monthOf(model, ago)];
    const open = () => product.start(type.code, period, { creditNote: true });
    const batch = await openBatch(office, { type: creditNoteUnder(type), period }, open);

    const amount = cents(dispute.amount.times(given).div(exact(bill.exchangeRate ?? 1)));
    const asked = { ...line, sign: 'credit', amount: amount.toFixed(2), fraction: '', kept: false };
    batch.keyed = [
      { ...keyedLineFor(batch, asked), ...(!forAnotherCharge && { service, chargeType }) },
      ...(other ? [keyedLineFor(batch, other)] : []),
    ];
    tell(office, `Its lines are ${linesText(batch.keyed)}`);
    await keyInvoice(office, batch, drawn.invoice, { lines: batch.keyed });
    await keyRate(office, batch, drawn.rate);

    const [subject] = matchesIn(model, batch, [dispute], drawn.portion);
    if (subject) await match(office, subject, drawn.portion);
    await handle(office, batch, drawn.fate);
  },
});
