import { disputedIn, sameCharge, sideOf, worthOf } from './disputes';
import { asCorrected, entriesOfAmount } from './entries';
import { sumOf, total, ZERO } from './money';
import type { Batch, Charge, Dispute, Entry, Model, Withholding } from './state';
import { standingLike } from './stored-charges';
import { termsOf } from './terms';
import { withUsage } from './usage';

// Rule 21: what disputes keep from the customers, and give back to them.

/** The credits matched in a charge. One that was converted and comes within a cent of all that is left takes it. */
export function creditsIn(batch: Batch, charge: Charge): Withholding[] {
  let left = sideOf(charge, -1);

  return batch.settlements
    .filter((it) => sameCharge(charge)(it.credit))
    .map((credit) => {
      const worth = worthOf(batch, credit);
      const taken = !worth.eq(credit.amount) && worth.minus(left).abs().lte('0.01') ? left : worth;

      left = left.minus(taken);
      return { amount: taken.neg(), isCredit: true };
    });
}

const disputesIn = (batch: Batch, charge: Charge): Withholding[] =>
  batch.disputes.filter(sameCharge(charge)).map(({ amount, date }) => ({ amount, date }));

/** What a bill itself withholds of one of its charges. */
export const withheldBy = (batch: Batch, charge: Charge) => [
  ...disputesIn(batch, charge),
  ...creditsIn(batch, charge),
];

/** Whether a charge that the bill disputes or credits has gone, or is now too small. */
export const hasShrunk = (batch: Batch, charges: Charge[]) =>
  [...batch.disputes, ...batch.settlements.map((it) => it.credit)].some((name) => {
    const charge = charges.filter((it) => !it.excluded).find(sameCharge(name));
    return (
      !charge ||
      sumOf(disputesIn(batch, charge)).gt(sideOf(charge, 1)) ||
      sumOf(creditsIn(batch, charge)).abs().gt(sideOf(charge, -1))
    );
  });

/** The posted charge that a dispute is of. */
export const chargeOf = (dispute: Dispute) =>
  dispute.bill.posting.charges.find(sameCharge(dispute));

/** A batch that disputes a posted charge, or concedes a dispute. */
export function disputedOrConceded(model: Model, batch: Batch) {
  const charged = batch.settlements.filter((it) => it.outcome === 'charge');
  const charges = [
    ...batch.disputes.map((it) => pricedAfresh(model, it, it.amount)),
    ...charged.map((it) => pricedAfresh(model, it.dispute, it.amount.neg())),
  ];

  return {
    charges,
    entries: charges.flatMap((it) => it.entries),
    cost: total(charges, (it) => sumOf(it.withheld)).neg(),
    disputed: disputedIn(batch),
    payable: { total: ZERO, tax: ZERO },
    roundings: 0,
  };
}

/** As in a catch-up, the whole is priced and each customer gets the difference. */
function pricedAfresh(model: Model, dispute: Dispute, amount): Charge {
  const corrects = chargeOf(dispute);
  const whole = corrects.stored ? standingLike(model, dispute.bill, corrects) : [corrects];
  const standing = whole.filter((it) => !it.excluded).map((it) => asCorrected(model, it));

  const charge = {
    ...standing.at(-1),
    corrects,
    amount: ZERO,
    withheld: [{ amount, date: dispute.date }],
    terms: termsOf(model, corrects.service, corrects.forPeriod),
  };
  const entries = withUsage(model, charge, entriesOfAmount(charge, standing))
    .filter((it) => it.customer)
    .map((it) => ({ ...withoutUsage(it), listed: undefined, corrects }));

  return { ...charge, entries };
}

/** Revenue on a usage plan stands, so in a pool only cost moves. */
const withoutUsage = (entry: Entry): Entry =>
  entry.pool ? { ...entry, usage: ZERO, calls: ZERO, live: 0, byUsage: false } : entry;
