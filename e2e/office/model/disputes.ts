import type Big from 'big.js';
import { cents, exact, least, sumOf, total, ZERO } from './money';
import { isLive, type Batch, type Charge, type ChargeName, type Dispute } from './state';
import type { Line, LinePlace, Model, Settlement } from './state';

// The register of disputes: what stands, what is left, and what that keeps from happening.

export const sameCharge = (a: ChargeName) => (b: ChargeName) =>
  a.service === b.service && a.chargeType === b.chargeType && a.forPeriod === b.forPeriod;

const samePlace = (a: LinePlace) => (b?: LinePlace) => a.file === b?.file && a.index === b?.index;

export const allDisputes = (model: Model) => model.batches.flatMap((it) => it.disputes);

const liveBatches = (model: Model) => model.batches.filter(isLive);

const settlementsOf = (batches: Batch[], dispute: Dispute) =>
  batches.flatMap((it) => it.settlements).filter((it) => it.dispute === dispute);

export const settledBy = (model: Model, dispute: Dispute, outcome: Settlement['outcome']) =>
  sumOf(settlementsOf(model.standing(), dispute).filter((it) => it.outcome === outcome));

export const outstandingOf = (model: Model, dispute: Dispute) =>
  dispute.openedBy.state === 'posted'
    ? dispute.amount.minus(sumOf(settlementsOf(model.standing(), dispute)))
    : ZERO;

export function statusOf(model: Model, dispute: Dispute) {
  if (!isLive(dispute.openedBy)) return 'void';
  if (dispute.openedBy.state === 'open') return 'pending';
  return outstandingOf(model, dispute).gt(0) ? 'open' : 'settled';
}

/** What is outstanding, and in no open batch. */
export const leftToSettle = (model: Model, dispute: Dispute) =>
  outstandingOf(model, dispute).minus(sumOf(settlementsOf(model.open(), dispute)));

export const liveDisputesOf = (model: Model, bill: Batch, charge: Charge) =>
  liveBatches(model)
    .flatMap((it) => it.disputes)
    .filter((it) => it.bill === bill && sameCharge(charge)(it));

/** What a charge's lines charge, or with a sign of -1 what they credit. */
export const sideOf = ({ stored, parts }: Charge, sign: 1 | -1) =>
  cents(sumOf((stored ?? parts).filter((it) => it.amount.cmp(0) === sign))).abs();

/** What is not yet disputed of a bill's charge, or of one of its lines. What was charged can be again. */
export function leftToDispute(model: Model, bill: Batch, charge: Charge, line?: Line): Big {
  const disputes = liveDisputesOf(model, bill, charge);
  const taken = (some: Dispute[]) =>
    total(some, (it) => it.amount.minus(settledBy(model, it, 'charge')));

  const ofCharge = sideOf(charge, 1).minus(taken(disputes));
  if (!line) return ofCharge;

  const { amount } = charge.parts.find((it) => it.line === line);
  const ofLine = disputes.filter((it) => samePlace(line.place)(it.line));
  return least(ofCharge, cents(amount).minus(taken(ofLine)));
}

/** How much of its negative charge a credit takes, since it settles at the disputed bill's rate. */
export const worthOf = (batch: Batch, { dispute, amount }: Settlement) =>
  cents(amount.times(batch.exchangeRate ?? 1).div(exact(dispute.bill.exchangeRate ?? 1)));

/** What the batch adds to the disputed account. */
export const disputedIn = ({ disputes, settlements }: Batch) =>
  sumOf(disputes).minus(sumOf(settlements));

/** The codes of what its disputes put in the way of reversing a batch. */
export function disputesInTheWay(model: Model, batch: Batch): string[] {
  const others = liveBatches(model).filter((it) => it !== batch);
  const own = allDisputes(model).filter((it) => it.bill === batch || it.openedBy === batch);
  const isSettled = own.some((it) => settlementsOf(others, it).length > 0);
  const isDisputed = others.some(({ disputes }) => disputes.some((it) => it.bill === batch));

  const repriced = batch.posting.charges.flatMap((it) => it.corrects ?? []);
  const isBuiltOn = model
    .standing()
    .slice(model.standing().indexOf(batch) + 1)
    .some(({ posting }) => posting.charges.some((it) => repriced.includes(it.corrects)));

  return [
    ...(isSettled ? ['dispute-settled'] : []),
    ...(isDisputed ? ['disputed'] : []),
    ...(isBuiltOn ? ['built-on'] : []),
  ];
}

/** The posted batches that opened a dispute, settled some of it, or undid that. */
export const historyOf = (model: Model, dispute: Dispute) =>
  model.posted.filter(
    (it) => it === dispute.openedBy || settlementsOf([it.reverses ?? it], dispute).length > 0,
  );
