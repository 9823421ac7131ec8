import { isWorkedOut } from '@preprocessor/contracts';
import { BatchRow, type Database, type Payable } from '@preprocessor/database';
import { decimal, type Decimal, money, negated, sum, toCents } from '@preprocessor/pricing';
import type { Bill } from '../invoices/bills';
import type { Lump } from '../invoices/lumps';
import { convertedAmountIn, taxIn } from '../lines/line-totals';
import type { Frame } from './frame';

/** A priced batch's lines, and the totals that they are invoiced at. */
export interface Invoiced extends Frame {
  lumps: Lump[];
  bills: Bill[];
  chargeCount: number;
}

const NOTHING = { total: '0.00', tax: '0.00' };

/** What we owe the supplier, in the ledger's currency (billing rule 18). The batch must be priced. */
export async function payableOf(db: Database, input: Invoiced): Promise<Payable> {
  const { batch } = input;
  if (batch.supplier === null || isWorkedOut(batch.input)) return NOTHING;
  if (batch.reversesId)
    return reversed(await db.findOneByOrFail(BatchRow, { id: batch.reversesId }));

  const parts = [...input.bills.map((bill) => converted(bill, input)), notInvoiced(input)];
  const total = sum(parts.map((part) => part.total));
  const tax = sum(parts.map((part) => part.tax));

  const { lines, cost, rounding } = batch.totals;
  const difference = total.minus(tax).minus(cost);
  const isRounding = difference
    .plus(rounding)
    .abs()
    .lte(decimal('0.01').times(lines + input.chargeCount));

  return {
    total: money(total),
    tax: money(tax),
    ...(!isRounding && { difference: money(difference) }),
  };
}

const reversed = ({ payable: { total, tax, difference } }: BatchRow): Payable => ({
  total: money(negated(total)),
  tax: money(negated(tax)),
  ...(difference && { difference: money(negated(difference)) }),
});

function converted(
  { total, tax, ledgerTax }: Bill,
  { exchangeRate, currency, ledgerCurrency }: Frame,
) {
  const convert = (amount: Decimal) => toCents(amount.times(exchangeRate ?? '0'));

  if (ledgerTax === undefined || currency === ledgerCurrency) {
    return { total: convert(decimal(total)), tax: convert(decimal(tax)) };
  }
  return { total: convert(decimal(total).minus(tax)).plus(ledgerTax), tax: decimal(ledgerTax) };
}

/** Lines that no total covers are owed as they stand. An adjustment adds nothing to an invoice. */
function notInvoiced({ bills, sets, lumps, exchangeRate }: Invoiced) {
  const covered = new Set(bills.flatMap((bill) => bill.lumps.map(({ setId }) => setId)));
  for (const { id, kind } of sets) if (kind === 'keyed' && bills.length > 0) covered.add(id);

  const rest = lumps.filter(({ setId }) => !covered.has(setId));
  const tax = toCents(taxIn(rest).times(exchangeRate ?? '0'));
  const cost = toCents(convertedAmountIn(rest, exchangeRate ?? '0'));

  return { total: cost.plus(tax), tax };
}
