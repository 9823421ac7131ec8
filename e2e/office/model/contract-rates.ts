import type Big from 'big.js';
import { CONTRACT_RATES } from '../cast';
import { liveDisputesOf } from './disputes';
import { atLeastZero, cents, groups, sumOf, total, ZERO } from './money';
import { draftOf } from './posting';
import { isBill, type Batch, type Charge, type Model } from './state';

// The audit against monthly prices, from docs/contract-rates.md.

/** A service's rate comes before its type's. */
function rateFor(model: Model, { type, service, chargeType }: Charge, month: string) {
  const { serviceType } = model.setUp.services[service];
  const rates = CONTRACT_RATES.filter(
    (it) => it.supplier === type.supplier && it.chargeType === chargeType,
  ).filter(({ from, to }) => from <= month && month <= (to ?? month));

  return (
    rates.find((it) => it.service === service) ?? rates.find((it) => it.serviceType === serviceType)
  );
}

/** What a charge bills for each month that it covers, less what is disputed or settles a dispute. */
function byMonth(model: Model, bill: Batch, charge: Charge): { month: string; amount: Big }[] {
  const parts = charge.stored ? [{ amount: charge.amount, date: undefined }] : charge.parts;
  const monthOf = ({ date }) => date?.slice(0, 7) ?? charge.forPeriod;
  const withheld = sumOf([
    ...liveDisputesOf(model, bill, charge),
    ...charge.withheld.filter((it) => it.isCredit),
  ]);

  // The rules do not say which of several months a dispute comes off, so there it is not known.
  const months = groups(parts, (it) => [monthOf(it)]);
  const isKnown = months.length === 1 || withheld.eq(0);
  return months.map((alike) => ({
    month: monthOf(alike[0]),
    amount: isKnown ? cents(sumOf(alike)).minus(withheld) : undefined,
  }));
}

const billedBy = (model: Model, bill: Batch) =>
  (bill.posting ?? draftOf(model, bill)).charges
    .filter((charge) => !charge.excluded)
    .flatMap((charge) => byMonth(model, bill, charge).map((it) => ({ charge, ...it })))
    .map((it) => ({ ...it, rate: rateFor(model, it.charge, it.month) }))
    .filter(({ rate }) => rate);

function excessOf(amount: Big, { monthly, tolerance = '0' }) {
  const excess = amount.minus(monthly);
  return excess.gt(tolerance) ? excess : ZERO;
}

/** What an open bill adds to each month's excess, or null if that is not known. */
export function excessesOf(model: Model, bill: Batch) {
  const own = billedBy(model, bill);
  if (own.length === 0) return [];

  const openedEarlier = model.open().slice(0, model.open().indexOf(bill));
  const earlier = [...model.standing(), ...openedEarlier]
    .filter(isBill)
    .flatMap((it) => billedBy(model, it));

  const months = own.map((it) => ({
    ...it,
    before: earlier.filter(
      ({ rate, month, charge }) =>
        rate === it.rate && month === it.month && charge.service === it.charge.service,
    ),
  }));
  if (months.some((it) => [it, ...it.before].some(({ amount }) => !amount))) return null;

  return groups(months, ({ charge }) => [charge.service, charge.chargeType]).map((alike) => ({
    ...alike[0].charge,
    amount: total(alike, ({ amount, before, rate }) =>
      atLeastZero(excessOf(sumOf(before).plus(amount), rate).minus(excessOf(sumOf(before), rate))),
    ),
  }));
}
