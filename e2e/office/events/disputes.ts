import type Big from 'big.js';
import { AFTERMATH } from '../cast';
import { agree } from '../compare';
import { isBeingReversed } from '../model/corrected';
import { allDisputes, leftToDispute, leftToSettle, sideOf, statusOf } from '../model/disputes';
import { cents } from '../model/money';
import { draftOf } from '../model/posting';
import {
  hasCustomer,
  isBill,
  type Batch,
  type Charge,
  type Line,
  type Model,
} from '../model/state';
import { isBareCredit } from '../model/usage';
import { chargeOf } from '../model/withheld';
import { reversalOf, reverseBatch } from './decisions';
import { event, sometimes, tell, weighted, type Office } from './event';
import { anyFate, handle, openBatch } from './handling';
import { lineText } from './paperwork';

/** How much is asked for, of all that could be. With `null` no amount is given, which means all. */
export const anyPortion = weighted([4, null], [2, '1'], [3, '0.37'], [2, '0.5'], [1, '1.01']);

export const portionOf = (most: Big, portion: string | null) => cents(most.times(portion ?? 1));

/** The product must do it if the amount is above nothing and within the most, and else refuse. */
export function agreeOnRefusal({ model }: Office, what: string, amount: Big, most: Big, refusal) {
  const expected = amount.gt(0) && amount.lte(most) ? 'accepted' : 'refused';
  agree({ [`The ${what}`]: expected }, { [`The ${what}`]: refusal ? 'refused' : 'accepted' });
  if (refusal) model.count(`refused: a ${what} of too much`);
}

export const suppliersBills = (batches: Batch[]) =>
  batches.filter((it) => isBill(it) && it.type.supplier);

export const openDisputes = (model: Model) =>
  allDisputes(model).filter(
    (it) =>
      statusOf(model, it) === 'open' &&
      ![it.bill, it.openedBy].some((batch) => isBeingReversed(model, batch)),
  );

/** The product nets a file's credit of usage with its other lines, so neither has a side of its own. */
export const hasSides = ({ excluded, lines }: Charge) =>
  !excluded &&
  (lines.length < 2 ||
    !lines.some((it) => it.place?.file && it.amount.startsWith('-') && !isBareCredit(it)));

interface Target {
  bill: Batch;
  charge: Charge;
  line?: Line;
}

/** Chance seldom picks a charge in the month of a move, a catch-up, or one that is disputed already. */
const isAwkward = (model: Model, { bill, charge }: Target) =>
  charge.terms.tenures ||
  charge.forPeriod !== bill.period ||
  leftToDispute(model, bill, charge).lt(charge.amount);

function targetsIn(model: Model, bills: Batch[], { oneLine, awkward, portion }): Target[] {
  const targets = bills
    .flatMap((bill) =>
      (bill.posting ?? draftOf(model, bill)).charges
        .filter(hasSides)
        .flatMap((charge) =>
          (oneLine ? charge.lines : [undefined]).map((line) => ({ bill, charge, line })),
        ),
    )
    .filter((it) => portionOf(leftToDispute(model, it.bill, it.charge, it.line), portion).gt(0));

  const preferred = targets.filter((it) => awkward && isAwkward(model, it));
  return preferred.length > 0 ? preferred : targets;
}

const anyDispute = {
  oneLine: sometimes(4),
  awkward: sometimes(5),
  portion: anyPortion,
  fate: anyFate,
};

async function dispute(office: Office, { bill, charge, line }: Target, { portion, fate }) {
  const { model, product } = office;
  const { service, chargeType, forPeriod } = charge;
  const most = leftToDispute(model, bill, charge, line);
  const comesTo = most.minus(sideOf(charge, -1));
  const amount = !portion && !line && comesTo.gt(0) ? comesTo : portionOf(most, portion);

  const what = line ? `the line ${lineText(line)}` : `${service} ${chargeType} for ${forPeriod}`;
  tell(office, `In ${bill.name}, the keyer disputes ${portion ? amount : 'the rest'} of ${what}`);
  const { id, openedIn, refusal } = await product.dispute(
    bill.id,
    line ? { line: line.place } : { service, chargeType, forPeriod },
    portion && amount.toFixed(2),
  );
  agreeOnRefusal(office, 'dispute', amount, most, refusal);
  if (refusal) return;

  const openedBy = bill.posting
    ? await openBatch(office, { type: AFTERMATH, period: bill.period }, () => openedIn)
    : bill;
  const named = {
    service,
    chargeType,
    forPeriod,
    line: line?.place,
    date: line?.dateTo ? undefined : line?.date,
  };
  openedBy.disputes.push({ id, bill, openedBy, amount, ...named });

  await handle(office, openedBy, fate);
}

export const disputeBeforePosting = event({
  name: 'a charge is disputed before posting',
  weight: 10,
  details: anyDispute,
  subjects: (model: Model, details) => targetsIn(model, suppliersBills(model.open()), details),
  run: dispute,
});

export const disputeAfterPosting = event({
  name: 'a charge is disputed after posting',
  weight: 9,
  details: anyDispute,
  subjects(model: Model, details) {
    const bills = suppliersBills(model.standing()).filter((it) => !isBeingReversed(model, it));
    return targetsIn(model, bills, details);
  },
  run: dispute,
});

export const concede = event({
  name: 'a dispute is conceded',
  weight: 7,
  details: { writesOff: sometimes(4), portion: anyPortion, fate: anyFate },
  subjects: (model: Model, { portion }) =>
    openDisputes(model).filter((it) => !portion || portionOf(it.amount, portion).gt(0)),

  async run(office, dispute, { writesOff, portion, fate }) {
    const { model, product } = office;
    const outcome = writesOff || !hasCustomer(chargeOf(dispute)) ? 'write-off' : 'charge';
    const most = leftToSettle(model, dispute);
    const amount = portion ? portionOf(dispute.amount, portion) : most;

    const what = `${portion ? amount : 'the rest'} of ${model.nameOf(dispute)}`;
    tell(office, `The supervisor concedes ${what}, by ${outcome}`);
    const { id, refusal } = await product.concede(
      dispute.id,
      outcome,
      portion && amount.toFixed(2),
    );
    agreeOnRefusal(office, 'concession', amount, most, refusal);
    if (refusal) return;

    const values = { type: AFTERMATH, period: dispute.bill.period };
    const batch = await openBatch(office, values, () => id);
    batch.settlements.push({ dispute, outcome, amount });
    await handle(office, batch, fate);
  },
});

export const withdrawDispute = event({
  name: 'a dispute is withdrawn',
  weight: 2,
  details: { fate: anyFate },
  subjects: (model: Model) => suppliersBills(model.open()).flatMap((it) => it.disputes),

  async run(office, dispute, { fate }) {
    const { bill } = dispute;

    tell(office, `The keyer withdraws ${office.model.nameOf(dispute)}`);
    await office.product.withdrawDispute(bill.id, dispute.id);
    bill.disputes = bill.disputes.filter((it) => it !== dispute);
    await handle(office, bill, fate);
  },
});

/** Among all that stands, chance seldom picks one of these. */
export const reverseDisputed = event({
  name: 'a dispute, its bill or its settlement is reversed',
  weight: 6,
  details: { fate: anyFate },
  subjects(model: Model) {
    const bills = allDisputes(model).map((it) => it.bill);
    return model
      .standing()
      .filter((it) => bills.includes(it) || it.disputes.length + it.settlements.length > 0)
      .filter((it) => !reversalOf(model, it));
  },
  run: reverseBatch,
});
