import type { Control, Invoice } from '@preprocessor/contracts';
import type { BatchRow, LineSetRow } from '@preprocessor/database';
import {
  controlDifference,
  type Decimal,
  decimal,
  groupBy,
  money,
  percentOf,
  sum,
  taxPercentOf,
  toCents,
  ZERO,
} from '@preprocessor/pricing';
import { linesIncludeTax, taxPercentIn } from '../lines/included-tax';
import type { LineGroup } from '../lines/line-groups';
import { amountIn, linesIn } from '../lines/line-totals';
import type { KnownService } from '../terms/find-services';
import type { TermsBook } from '../terms/terms';
import { type StatedBill, statedBillsOf, statedSum, withLedgerTax } from './stated-invoices';

/** Some of a batch's lines, and the total that they are invoiced at, in the batch's currency. */
export interface Bill extends Pick<Invoice, 'total' | 'tax' | 'ledgerTax'> {
  /** The file that states it, unless it is the batch's one invoice. */
  file?: string;
  groups: LineGroup[];
  control: Control;
  /** False where a total comes with no tax, so that it cannot be held against the lines. */
  isChecked: boolean;
}

/** A batch's lines, with the services and terms that say how they are taxed. */
export interface MatchedLines {
  batch: BatchRow;
  sets: LineSetRow[];
  groups: LineGroup[];
  services: Map<string, KnownService>;
  terms: TermsBook;
  control: Control;
}

export function controlOf(currency: string, sets: LineSetRow[], groups: LineGroup[]): Control {
  const inclusive = linesIncludeTax(sets);
  const tax = inclusive ? taxIn(groups) : ZERO;

  return { currency, linesIncludeTax: inclusive, linesTotal: amountIn(groups).plus(tax).toFixed() };
}

export const taxIn = (groups: LineGroup[]): Decimal => sum(groups.map(({ tax }) => tax));

export const agrees = (bill: Bill): boolean =>
  !bill.isChecked || decimal(controlDifference(bill.control, bill)).eq(ZERO);

/** The tax that the lines should bear, by their services' tax codes. Not rounded. */
export function taxDueOn({ sets, services, terms }: MatchedLines, groups: LineGroup[]): Decimal {
  const percents = new Map(sets.map((set) => [set.id, taxPercentIn(set, sets)]));

  const byPercent = groupBy(groups, ({ service: spelled, forPeriod, setId }) => {
    const service = services.get(spelled ?? '');
    const { taxCode = 'GST', taxRate = terms.taxRateIn(forPeriod) } =
      (service && terms.of(service, forPeriod)) ?? {};
    return taxPercentOf(taxCode, percents.get(setId) ?? taxRate);
  });
  return sum([...byPercent].map(([percent, taxed]) => percentOf(amountIn(taxed), percent)));
}

/** Suppliers may round each line's tax or the total's, so half a cent a line is allowed. */
export const taxTolerance = (groups: LineGroup[]): Decimal =>
  decimal('0.005').times(linesIn(groups));

/** The batch's invoice, or else each total that its files state. */
export function billsOf(lines: MatchedLines): Bill[] {
  const { batch, sets, groups, control } = lines;

  if (batch.invoice) {
    return [{ ...withLedgerTax(batch.invoice, sets), groups, control, isChecked: true }];
  }

  const stated = statedBillsOf(sets).filter(({ invoices }) =>
    invoices.some(({ total, tax }) => total ?? tax),
  );
  return stated.map((each) => {
    const ids = each.files.map(({ id }) => id);
    const own = billOver(
      lines,
      each,
      each.files,
      groups.filter(({ setId }) => ids.includes(setId)),
    );
    if (stated.length > 1 || own.groups.length === groups.length) return own;

    // A lone invoice may also cover adjustments, and files that state nothing.
    const whole = billOver(lines, each, sets, groups);
    const fits = (bill: Bill) => (bill.isChecked ? agrees(bill) : fitsTax(lines, bill));

    return !fits(own) && fits(whole) ? whole : own;
  });
}

const fitsTax = (lines: MatchedLines, { total, groups }: Bill) =>
  decimal(total)
    .minus(amountIn(groups))
    .minus(taxDueOn(lines, groups))
    .abs()
    .lte(taxTolerance(groups));

function billOver(
  lines: MatchedLines,
  { files, invoices }: StatedBill,
  sets: LineSetRow[],
  groups: LineGroup[],
): Bill {
  const control = controlOf(lines.control.currency, sets, groups);
  const bill = {
    file: files[0].name,
    groups,
    control,
    ledgerTax: statedSum(invoices, 'ledgerTax'),
  };

  const onLines = taxIn(groups);
  const total = statedSum(invoices, 'total');
  const tax =
    statedSum(invoices, 'tax') ??
    (control.linesIncludeTax || !onLines.eq(ZERO) ? money(onLines) : undefined);

  if (total !== undefined && tax !== undefined) return { ...bill, total, tax, isChecked: true };
  if (total !== undefined)
    return { ...bill, total, tax: taxLeftIn(total, lines, groups), isChecked: false };

  const summed = control.linesIncludeTax ? control.linesTotal : amountIn(groups).plus(tax ?? ZERO);
  return { ...bill, total: money(summed), tax: tax ?? '0.00', isChecked: false };
}

/** What a total has beyond its lines is tax, as far as those lines could bear it. */
function taxLeftIn(total: string, lines: MatchedLines, groups: LineGroup[]): string {
  const left = decimal(total).minus(toCents(amountIn(groups)));
  const due = taxDueOn(lines, groups);
  const isPlausible =
    left.times(due).gte(ZERO) && left.abs().lte(due.abs().plus(taxTolerance(groups)));

  return money(isPlausible ? left : due);
}
