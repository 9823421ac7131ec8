import type { Control, Invoice } from '@preprocessor/contracts';
import type { BatchRow, LineSetRow } from '@preprocessor/database';
import {
  controlDifference,
  decimal,
  type Decimal,
  money,
  toCents,
  ZERO,
} from '@preprocessor/pricing';
import { linesIncludeTax } from '../lines/included-tax';
import { amountIn, linesIn, taxIn } from '../lines/line-totals';
import { type Lump, taxDueOn } from './lumps';
import { type StatedBill, statedBillsOf, statedSum, withLedgerTax } from './stated-invoices';

/** Some of a batch's lines, and the total that they are invoiced at, in the batch's currency. */
export interface Bill extends Pick<Invoice, 'total' | 'tax' | 'ledgerTax'> {
  /** The file that states it, unless it is the batch's one invoice. */
  file?: string;
  lumps: Lump[];
  control: Control;
  /** False where a total comes with no tax, so that it cannot be held against the lines. */
  isChecked: boolean;
}

interface Lines {
  batch: BatchRow;
  sets: LineSetRow[];
  lumps: Lump[];
  control: Control;
}

export function controlOf(currency: string, sets: LineSetRow[], lumps: Lump[]): Control {
  const inclusive = linesIncludeTax(sets);
  const tax = inclusive ? taxIn(lumps) : ZERO;

  return { currency, linesIncludeTax: inclusive, linesTotal: amountIn(lumps).plus(tax).toFixed() };
}

export const agrees = (bill: Bill): boolean =>
  !bill.isChecked || decimal(controlDifference(bill.control, bill)).eq(ZERO);

/** Suppliers may round each line's tax or the total's, so half a cent a line is allowed. */
export const taxTolerance = (lumps: Lump[]): Decimal => decimal('0.005').times(linesIn(lumps));

/** The batch's invoice, or else each total that its files state. */
export function billsOf(lines: Lines): Bill[] {
  const { batch, sets, lumps, control } = lines;

  if (batch.invoice) {
    return [{ ...withLedgerTax(batch.invoice, sets), lumps, control, isChecked: true }];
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
      lumps.filter(({ setId }) => ids.includes(setId)),
    );
    if (stated.length > 1 || own.lumps.length === lumps.length) return own;

    // A lone invoice may also cover adjustments, and files that state nothing.
    const whole = billOver(lines, each, sets, lumps);
    const fits = (bill: Bill) => (bill.isChecked ? agrees(bill) : fitsTax(bill));

    return !fits(own) && fits(whole) ? whole : own;
  });
}

const fitsTax = ({ total, lumps }: Bill) =>
  decimal(total).minus(amountIn(lumps)).minus(taxDueOn(lumps)).abs().lte(taxTolerance(lumps));

function billOver(
  lines: Lines,
  { files, invoices }: StatedBill,
  sets: LineSetRow[],
  lumps: Lump[],
): Bill {
  const control = controlOf(lines.control.currency, sets, lumps);
  const bill = {
    file: files[0].name,
    lumps,
    control,
    ledgerTax: statedSum(invoices, 'ledgerTax'),
  };

  const onLines = taxIn(lumps);
  const total = statedSum(invoices, 'total');
  const tax =
    statedSum(invoices, 'tax') ??
    (control.linesIncludeTax || !onLines.eq(ZERO) ? money(onLines) : undefined);

  if (total !== undefined && tax !== undefined) return { ...bill, total, tax, isChecked: true };
  if (total !== undefined)
    return { ...bill, total, tax: taxLeftIn(total, lumps), isChecked: false };

  const summed = control.linesIncludeTax ? control.linesTotal : amountIn(lumps).plus(tax ?? ZERO);
  return { ...bill, total: money(summed), tax: tax ?? '0.00', isChecked: false };
}

/** What a total has beyond its lines is tax, as far as those lines could bear it. */
function taxLeftIn(total: string, lumps: Lump[]): string {
  const left = decimal(total).minus(toCents(amountIn(lumps)));
  const due = taxDueOn(lumps);
  const isPlausible =
    left.times(due).gte(ZERO) && left.abs().lte(due.abs().plus(taxTolerance(lumps)));

  return money(isPlausible ? left : due);
}
