import type Big from 'big.js';
import { cents, exact, groups, total } from './money';
import { daysIn, daysOf, inForce, monthsUpTo } from './months';
import type { Batch, Charge, Model, Part } from './state';

/** The register's charges that stand for a month, from every batch of the type. */
const standingFor = (model: Model, { type }: Batch, month: string): Charge[] =>
  model
    .standing()
    .filter((it) => it.type === type)
    .flatMap(({ posting }) => posting.charges)
    .filter((it) => it.stored && it.forPeriod === month);

export const standingLike = (model: Model, batch: Batch, { forPeriod, service, chargeType }) =>
  standingFor(model, batch, forPeriod).filter(
    (it) => it.service === service && it.chargeType === chargeType,
  );

/** The table under "Catch-ups". */
function isCaughtUp(model: Model, batch: Batch, month: string): boolean {
  const { type } = batch;
  const kept = model.batches.filter(
    (it) => it.type === type && it.state !== 'cancelled' && it.state !== 'rejected',
  );
  const own = kept.filter((it) => it.period === month);

  if (own.some((it) => it.state === 'open')) return false;
  if (!kept.some((it) => it.period <= month) && !(type.expectedFrom <= month)) return false;

  return (
    model.closed.has(month) ||
    model.waivers.has(`${type.code} ${month}`) ||
    own.some((it) => it.state === 'posted' && !it.reverses) ||
    standingFor(model, batch, month).length > 0
  );
}

/** Rule 11: what is due for each day of the month. */
function dailyParts(model: Model, { service, recurring, prices, ends }, month: string): Part[] {
  const [{ from, amount }] = prices;
  if (!recurring) return from.startsWith(month) ? [{ date: from, amount: exact(amount) }] : [];

  const { activeTo } = model.setUp.services[service];
  return daysOf(month)
    .filter((date) => date <= (ends ?? date) && date <= (activeTo ?? date))
    .flatMap((date) =>
      inForce(prices, date).map((it) => ({ date, amount: exact(it.amount).div(daysIn(month)) })),
    );
}

/** What is left to bill. An excluded amount is settled: neither billed later nor credited. */
function owing(code: string, due: Big, standing: Charge[]): Big {
  const billed = (charges: Charge[]) =>
    charges.flatMap(({ stored }) => stored.filter((it) => it.code === code));
  const charged = total(billed(standing.filter((it) => !it.excluded)), (it) => it.amount);

  // Each exclusion stood for a stretch of the price. What counts is how far along it the price now is.
  const settled = total(billed(standing.filter((it) => it.excluded)), (it) => {
    const start = it.due.minus(it.amount);
    const [, nearest] = [start, due, it.due].sort((a, b) => a.cmp(b));
    return nearest.minus(start);
  });
  return due.minus(settled).minus(charged);
}

/** The batch's own month, and a catch-up for each earlier one that is now due something else. */
export function chargesOfRegister(model: Model, batch: Batch): Charge[] {
  const register = Object.entries(model.setUp.stored)
    .map(([code, charge]) => ({ code, ...charge }))
    .filter((it) => it.batchType === batch.type.code)
    .sort((a, b) => a.code.localeCompare(b.code));
  if (register.length === 0) return [];

  return monthsUpTo(batch.period)
    .filter((month) => month === batch.period || isCaughtUp(model, batch, month))
    .flatMap((month) =>
      groups(register, (it) => [it.service, it.chargeType]).flatMap((alike) =>
        chargeFor(model, batch, alike, month),
      ),
    );
}

/** Stored charges of one service and charge type are rounded as one, by their running total. */
function chargeFor(model: Model, batch: Batch, alike, forPeriod: string): Charge[] {
  const [{ service, chargeType }] = alike;
  const standing = standingLike(model, batch, { forPeriod, service, chargeType });

  const daily = alike.map((it) => dailyParts(model, it, forPeriod));
  const parts = daily.flat();
  const dueOnFirst = (count: number) =>
    cents(total(daily.slice(0, count).flat(), (it) => it.amount));

  const dues = alike.map((_, index) => dueOnFirst(index + 1).minus(dueOnFirst(index)));
  const stored = alike.map(({ code }, at) => ({
    code,
    due: dues[at],
    amount: owing(code, dues[at], standing),
  }));

  const hasOwnDays = forPeriod === batch.period && parts.length > 0;
  if (!hasOwnDays && stored.every(({ amount }) => amount.eq(0))) return [];

  const amount = total(stored, (it) => it.amount);
  const excluded = batch.excludedServices.includes(service);
  const isWhole = hasOwnDays && stored.every((it, index) => it.amount.eq(dues[index]));
  const unrounded = isWhole ? total(parts, (it) => it.amount) : undefined;

  const charge = { forPeriod, service, chargeType, type: batch.type, amount, unrounded };
  return [{ ...charge, lines: [], parts, stored, excluded }];
}
