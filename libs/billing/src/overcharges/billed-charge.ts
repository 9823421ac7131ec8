import type { BatchRow, Database, IncludedTax, LineSetRow } from '@preprocessor/database';
import { type Decimal, periodOf, toCents, ZERO } from '@preprocessor/pricing';
import type { Withholding } from '../charges/charge';
import { taxRemover } from '../lines/included-tax';
import type { LineGroup } from '../lines/line-groups';
import { amountIn } from '../lines/line-totals';
import { sumsByDay } from '../lines/sums-by-day';
import type { KnownService } from '../terms/find-services';

/** A charge as its supplier billed it: before tax, in its own currency, and without excluded lines. */
export interface BilledCharge {
  batch: BatchRow;
  service: KnownService;
  chargeType: string;
  forPeriod: string;
  groups: LineGroup[];
  currency: string;
  exchangeRate: string;
  /** The part that is already being claimed back, in the ledger's currency. */
  disputed: Decimal;
}

/** A credit that settles a dispute is left out, so that it cannot hide a new overcharge beside it. */
export function afterWithholding(
  groups: LineGroup[],
  withholdings: readonly Withholding[],
  exchangeRate: string,
): Pick<BilledCharge, 'groups' | 'exchangeRate' | 'disputed'> {
  const isCredit = ({ amount }: { amount: string }) => amount.startsWith('-');
  const disputed = amountIn(withholdings.filter((each) => !isCredit(each)));
  if (!withholdings.some(isCredit)) return { groups, exchangeRate, disputed };

  let settling = toCents(amountIn(withholdings.filter(isCredit)).abs().div(exchangeRate));
  const rest = groups.flatMap((group) => {
    if (!isCredit(group)) return group;

    const left = settling.plus(group.amount);
    settling = left.gt(ZERO) ? left : ZERO;
    return left.lt(ZERO) ? { ...group, amount: left.toFixed() } : [];
  });

  return { groups: rest, exchangeRate, disputed };
}

/** Parts each of one batch's sums that has lines in several months, so that each month gets its own. */
export async function withLinesByMonth(
  db: Database,
  charges: BilledCharge[],
  { sets, includedTax }: { sets: LineSetRow[]; includedTax: IncludedTax | null },
): Promise<BilledCharge[]> {
  const straddles = ({ ordinal, firstDate, lastDate }: LineGroup) =>
    ordinal === null && firstDate && lastDate && periodOf(firstDate) !== periodOf(lastDate);

  const byDay = await sumsByDay(db, charges.flatMap(({ groups }) => groups).filter(straddles));
  if (byDay.size === 0) return charges;

  const removeTax = includedTax && taxRemover(includedTax, sets);
  const beforeTax = (day: LineGroup) =>
    removeTax && day.taxImplied ? { ...day, ...removeTax(day.setId, day.service, day) } : day;

  return charges.map((charge) => ({
    ...charge,
    groups: charge.groups.flatMap((group) => byDay.get(group)?.map(beforeTax) ?? group),
  }));
}
