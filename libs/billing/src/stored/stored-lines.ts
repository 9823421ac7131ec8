import type { ReadLine, StoredCharge } from '@preprocessor/contracts';
import {
  dateName,
  decimal,
  firstDay,
  money,
  periodName,
  prorate,
  roundTo,
  sum,
  toCents,
  ZERO,
  type Decimal,
  type Stretch,
} from '@preprocessor/pricing';
import { amountText } from '../phrases';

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
}

export interface StoredHistory {
  /** Earlier months whose batch is posted. */
  postedPeriods: string[];
  billed(code: string, period: string): Decimal;
}

/** Enough that a sum of lines always rounds to the cent that the exact sum would. */
const LINE_PLACES = 6;

/** The month's prorated lines, and a catch-up wherever a posted month is now due something else. */
export function storedLines(charges: Billable[], period: string, history: StoredHistory) {
  const lines: ReadLine[] = [];
  const billings: Billing[] = [];
  const [asLine, asCents] = [carryingRounder(LINE_PLACES), carryingRounder(2)];

  for (const charge of charges) {
    const { code, name, service, chargeType } = charge;
    const group = `${service}\0${chargeType}`;
    const dueFor = (month: string) => asCents(`${group} ${month}`, dueIn(prorate(charge, month)));

    const addLine = (date: string, description: string, exact: Decimal) => {
      const rounded = asLine(group, exact);
      const amount = rounded.eq(toCents(rounded)) ? money(rounded) : rounded.toFixed();
      lines.push({
        row: lines.length + 1,
        service,
        date,
        chargeType,
        description,
        quantity: null,
        unit: null,
        amount,
        tax: '0',
      });
    };

    const stretches = prorate(charge, period);
    for (const stretch of stretches)
      addLine(stretch.first, describe(charge, stretch), stretch.amount);
    if (stretches.length > 0)
      billings.push({ code, period, catchUp: false, amount: money(dueFor(period)) });

    // The batch's own month is owed nothing more, unless a later batch has already caught up on it.
    for (const month of [...history.postedPeriods, period]) {
      const difference = (month === period ? ZERO : dueFor(month)).minus(
        history.billed(code, month),
      );
      if (difference.eq(ZERO)) continue;

      addLine(firstDay(month), `Catch-up for ${periodName(month)}: ${name}`, difference);
      billings.push({ code, period: month, catchUp: true, amount: money(difference) });
    }
  }

  return { lines, billings };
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

const dueIn = (stretches: Stretch[]) => sum(stretches.map(({ amount }) => amount));

function describe(
  { name, recurring }: Billable,
  { first, last, days, price, amount }: Stretch,
): string {
  if (!recurring || amount.eq(decimal(price))) return name;
  return `${name}, ${dateName(first)} to ${dateName(last)} (${days} ${days === 1 ? 'day' : 'days'} at ${amountText(price)} a month)`;
}
