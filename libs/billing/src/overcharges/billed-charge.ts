import type { BatchRow, Database, IncludedTax, LineSetRow } from '@preprocessor/database';
import { type Decimal, periodOf } from '@preprocessor/pricing';
import { taxRemover } from '../lines/included-tax';
import type { LineGroup } from '../lines/line-groups';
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
  withheld: Decimal;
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
