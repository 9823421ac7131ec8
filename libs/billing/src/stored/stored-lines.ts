import type { StoredCharge } from '@preprocessor/contracts';
import type { StoredStretch } from '@preprocessor/database';
import {
  dateName,
  daysFromTo,
  decimal,
  type Decimal,
  firstDay,
  lastDay,
  money,
  periodName,
  prorate,
  roundTo,
  type Stretch,
  sum,
  toCents,
  ZERO,
} from '@preprocessor/pricing';
import type { MadeLine } from '../lines/line-sets';
import { amountText } from '../phrases';
import type { Billed, StoredHistory } from './stored-history';

export type Billable = Pick<
  StoredCharge,
  'code' | 'name' | 'service' | 'chargeType' | 'recurring' | 'prices' | 'ends'
>;

/** What a batch bills one stored charge for one month. */
export interface Billing {
  code: string;
  period: string;
  catchUp: boolean;
  amount: string;
  /** For the whole month. */
  due: string;
}

/** What one batch bills for one month. */
export interface StoredMonth {
  period: string;
  lines: MadeLine[];
  billings: Billing[];
  /** All that is due for a service and charge type, if any of it is for only part of the month. */
  stretches: StoredStretch[];
  /** For catch-ups, in place of the batch's own. */
  exchangeRate: string | null;
}

/** Enough that a sum of lines always rounds to the cent that the exact sum would. */
const LINE_PLACES = 6;

/** The month's prorated lines, and a catch-up wherever an earlier month is now due something else. */
export const storedLines = (
  charges: Billable[],
  period: string,
  history: StoredHistory,
): StoredMonth[] =>
  [period, ...history.monthsToCatchUp]
    .map((month) => linesFor(charges, month, month === period, history))
    .filter(({ lines }) => lines.length > 0);

function linesFor(
  charges: Billable[],
  period: string,
  isOwn: boolean,
  history: StoredHistory,
): StoredMonth {
  const lines: MadeLine[] = [];
  const billings: Billing[] = [];
  const asCents = carryingRounder(2);
  const [asLine, asWholeLine] = [carryingRounder(LINE_PLACES), carryingRounder(2)];

  const owed = charges.map((charge) => {
    const group = `${charge.service}\0${charge.chargeType}`;
    const stretches = prorate(charge, period);
    const due = asCents(group, sum(stretches.map(({ amount }) => amount)));

    // The batch's own month needs no catch-up, unless a later batch has already billed some of it.
    const unbilled = stillToBill(due, history.billed(charge.code, period));
    return { charge, group, stretches, due, difference: unbilled.minus(isOwn ? due : ZERO) };
  });

  // Beside a catch-up, lines are whole cents: half a cent left over would round the other way.
  const caughtUp = new Set(owed.filter((it) => !it.difference.eq(ZERO)).map((it) => it.group));

  for (const { charge, group, stretches, due, difference } of owed) {
    const { code, name, service, chargeType } = charge;
    const round = caughtUp.has(group) ? asWholeLine : asLine;

    const addLine = (date: string, dateTo: string, description: string, rounded: Decimal) => {
      const amount = rounded.eq(toCents(rounded)) ? money(rounded) : rounded.toFixed();
      const row = lines.length + 1;
      lines.push({
        row,
        service,
        date,
        chargeType,
        description,
        quantity: null,
        unit: null,
        amount,
        tax: '0',
        dateTo,
      });
    };

    if (isOwn && stretches.length > 0) {
      for (const each of stretches)
        addLine(each.first, each.last, describe(charge, each), round(group, each.amount));
      billings.push({ code, period, catchUp: false, amount: money(due), due: money(due) });
    }

    if (difference.eq(ZERO)) continue;

    const [first, last] = [
      stretches[0]?.first ?? firstDay(period),
      stretches.at(-1)?.last ?? lastDay(period),
    ];
    addLine(first, last, `Catch-up for ${periodName(period)}: ${name}`, difference);
    billings.push({ code, period, catchUp: true, amount: money(difference), due: money(due) });
  }

  const isPartial = ({ days }: Stretch) => days < daysFromTo(firstDay(period), lastDay(period));
  const partial = new Set(owed.filter((it) => it.stretches.some(isPartial)).map((it) => it.group));
  const stretches = owed
    .filter(({ group }) => partial.has(group) && (isOwn || caughtUp.has(group)))
    .flatMap(({ charge: { service, chargeType }, stretches: own }) =>
      own.map(({ first, last, amount }) => ({
        service,
        chargeType,
        first,
        last,
        amount: roundTo(amount, LINE_PLACES).toFixed(),
      })),
    );

  return {
    period,
    lines,
    billings,
    stretches,
    exchangeRate: isOwn ? null : history.exchangeRateOf(period),
  };
}

/**
 * An excluded amount settles the part of the price that it stood for, such as from 1,000 to 1,200.
 * A rise through that part is never billed, and a fall through it is never credited.
 */
function stillToBill(due: Decimal, { charged, excluded }: Billed): Decimal {
  const settled = excluded.map(({ amount, due: then }) => {
    const reached = due.minus(decimal(then).minus(amount));
    if (reached.times(amount).lte(ZERO)) return ZERO;

    return reached.abs().gt(decimal(amount).abs()) ? decimal(amount) : reached;
  });
  return due.minus(sum(settled)).minus(charged);
}

/**
 * Rounds each amount so as to take up what the last in its group left over. A group's amounts then
 * add up to its exact sum rounded once, as they do in the ledger.
 */
function carryingRounder(places: number) {
  const sums = new Map<string, Decimal>();

  return (group: string, exact: Decimal): Decimal => {
    const before = sums.get(group) ?? ZERO;
    sums.set(group, before.plus(exact));
    return roundTo(before.plus(exact), places).minus(roundTo(before, places));
  };
}

function describe(
  { name, recurring }: Billable,
  { first, last, days, price, amount }: Stretch,
): string {
  if (!recurring || amount.eq(decimal(price))) return name;
  return `${name}, ${dateName(first)} to ${dateName(last)} (${days} ${days === 1 ? 'day' : 'days'} at ${amountText(price)} a month)`;
}
