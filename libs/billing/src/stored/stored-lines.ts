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
  const running = new Map<string, Decimal>();

  function addLine(
    { service, chargeType }: Billable,
    date: string,
    description: string,
    exact: Decimal,
  ) {
    // Each line takes up what the last one's rounding left, so a charge's lines add up exactly.
    const key = `${service}\0${chargeType}`;
    const before = running.get(key) ?? ZERO;
    running.set(key, before.plus(exact));

    const amount = roundTo(before.plus(exact), LINE_PLACES).minus(roundTo(before, LINE_PLACES));
    const text = amount.eq(toCents(amount)) ? money(amount) : amount.toFixed();
    lines.push({
      row: lines.length + 1,
      service,
      date,
      chargeType,
      description,
      quantity: null,
      unit: null,
      amount: text,
      tax: '0',
    });
  }

  for (const charge of charges) {
    const { code, name } = charge;

    const stretches = prorate(charge, period);
    for (const stretch of stretches)
      addLine(charge, stretch.first, describe(charge, stretch), stretch.amount);
    if (stretches.length > 0)
      billings.push({ code, period, catchUp: false, amount: money(dueIn(stretches)) });

    // The batch's own month is owed nothing more, unless a later batch has already caught up on it.
    for (const month of [...history.postedPeriods, period]) {
      const due = month === period ? ZERO : toCents(dueIn(prorate(charge, month)));
      const difference = due.minus(history.billed(code, month));
      if (difference.eq(ZERO)) continue;

      addLine(charge, firstDay(month), `Catch-up for ${periodName(month)}: ${name}`, difference);
      billings.push({ code, period: month, catchUp: true, amount: money(difference) });
    }
  }

  return { lines, billings };
}

const dueIn = (stretches: Stretch[]) => sum(stretches.map(({ amount }) => amount));

function describe(
  { name, recurring }: Billable,
  { first, last, days, price, amount }: Stretch,
): string {
  if (!recurring || amount.eq(decimal(price))) return name;
  return `${name}, ${dateName(first)} to ${dateName(last)} (${days} ${days === 1 ? 'day' : 'days'} at ${amountText(price)} a month)`;
}
