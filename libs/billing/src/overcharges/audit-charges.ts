import { plainText } from '@preprocessor/contracts';
import { type Decimal, decimal, groupBy, sum, toCents, ZERO } from '@preprocessor/pricing';
import type { AgreedRate, ContractRates } from '../contract-rates/contract-rates';
import type { LineGroup } from '../lines/line-groups';
import { type AgreedPrice, agreedPrice } from './agreed-price';
import type { BilledCharge } from './billed-charge';
import { type MonthlyPart, monthlyParts } from './monthly-parts';

/** One month of a charge, beside all that was billed for that month before it. */
export interface AuditedMonth {
  month: string;
  rate: AgreedRate;
  agreed: AgreedPrice;
  /** By this charge and those before it. */
  billed: Decimal;
  /** The numbers of their batches. */
  earlierBatches: number[];
  /** What they have reported or disputed. */
  answered: Decimal;
  /** What this charge adds to the month's excess, less what is disputed or later made good. */
  excess: Decimal;
}

export interface AuditedCharge extends BilledCharge {
  months: AuditedMonth[];
}

/** The running account of one service, charge type and month. */
interface Account {
  billed: Decimal;
  disputed: Decimal;
  groups: LineGroup[];
  batches: number[];
  audited: AuditedMonth[];
}

/** In the ledger's currency. */
export const excessOf = ({ months, exchangeRate }: AuditedCharge): Decimal =>
  toCents(sum(months.map(({ excess }) => excess)).times(exchangeRate));

/**
 * Holds charges to their rates, in the order given. Each answers only for what it adds to a month's
 * excess, so that an excess is reported once however many batches bill the month.
 */
export function auditCharges(charges: BilledCharge[], rates: ContractRates): AuditedCharge[] {
  const alike = groupBy(
    charges,
    ({ service, chargeType, currency }) => `${service.id} ${currency} ${plainText(chargeType)}`,
  );

  return [...alike.values()].flatMap((members) => {
    const accounts = new Map<string, Account>();
    return members.map((charge) => auditCharge(charge, monthlyParts(charge, rates), accounts));
  });
}

function auditCharge(
  charge: BilledCharge,
  parts: MonthlyPart[],
  accounts: Map<string, Account>,
): AuditedCharge {
  let disputed = charge.disputed.eq(ZERO) ? ZERO : charge.disputed.div(charge.exchangeRate);

  const months = parts.map(({ month, rate, amount }, at) => {
    const account = accounts.get(month) ?? newAccount();
    accounts.set(month, account);
    account.billed = account.billed.plus(amount);
    account.groups.push(...charge.groups);

    const agreed = agreedPrice(rate, month, account.groups);
    const rise = 'amount' in agreed ? riseIn(account, agreed.amount, rate) : ZERO;
    if (rise.lt(ZERO)) makeGood(account, rise.neg());

    const answered = account.disputed.plus(reportedIn(account));

    // What is disputed goes first to the months that are above contract, and the rest to the last.
    const taken = at === parts.length - 1 ? disputed : least(disputed, most(rise, ZERO));
    disputed = disputed.minus(taken);
    account.disputed = account.disputed.plus(taken);

    const audited = {
      month,
      rate,
      agreed,
      billed: account.billed,
      earlierBatches: [...account.batches],
      answered,
      excess: most(rise.minus(taken), ZERO),
    };
    account.batches.push(charge.batch.number);
    account.audited.push(audited);

    return audited;
  });

  return { ...charge, months };
}

const newAccount = (): Account => ({
  billed: ZERO,
  disputed: ZERO,
  groups: [],
  batches: [],
  audited: [],
});

/** How far the month's excess now is from what earlier charges answer for. Beyond the tolerance, all of it counts. */
function riseIn(account: Account, agreed: Decimal, { tolerance }: AgreedRate): Decimal {
  const excess = toCents(account.billed.minus(agreed)).minus(account.disputed);
  return (excess.gt(decimal(tolerance)) ? excess : ZERO).minus(reportedIn(account));
}

const reportedIn = ({ audited }: Account) => sum(audited.map(({ excess }) => excess));

/** A credit, or usage that earns a lower price, clears the latest excess first. */
function makeGood({ audited }: Account, amount: Decimal): void {
  let left = amount;

  for (const earlier of audited.toReversed()) {
    const cleared = least(left, earlier.excess);
    earlier.excess = earlier.excess.minus(cleared);
    left = left.minus(cleared);
  }
}

const least = (a: Decimal, b: Decimal) => (a.lt(b) ? a : b);
const most = (a: Decimal, b: Decimal) => (a.gt(b) ? a : b);
