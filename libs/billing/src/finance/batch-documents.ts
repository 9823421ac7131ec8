import { Database } from '@preprocessor/database';
import {
  addDays,
  decimal,
  Decimal,
  groupBy,
  lastDay,
  periodName,
  sum,
  ZERO,
} from '@preprocessor/pricing';
import { invoicesOf } from '../invoices/stated-invoices';
import { loadLineSets } from '../lines/line-sets';
import type { ChartOfAccounts } from '../periods/accounts';
import { type Expense, withSuppliersTax } from './bill-tax';
import { type Document, isSomething, shortNumberOf } from './document';
import { type Cost, loadCosts, loadPosted, type Posted } from './posted-batches';

/** A batch that leaves something owed is a bill. One that only moves cost, as a dispute or a re-bill does, is a journal. */
export async function batchDocuments(db: Database, period: string, accounts: ChartOfAccounts) {
  const costs = groupBy(await loadCosts(db, period), ({ batchId }) => batchId);
  const [bills, journals]: [Document[], Document[]] = [[], []];

  for (const batch of await loadPosted(db, period)) {
    const { payable, party, number, reopenings } = batch;
    const expenses = expensesOf(batch, costs.get(batch.id) ?? [], accounts);
    const what = `${batch.name}, ${periodName(batch.period)}`;
    const memo = `Batch ${number}: ${batch.reverses ? `reversal of batch ${batch.reverses.number}, ` : ''}${what}`;
    const common = { shortNumber: shortNumberOf('B', number), memo, reopenings };

    if (decimal(payable.total).eq(ZERO) && decimal(payable.tax).eq(ZERO)) {
      const lines = expenses
        .map((line) => ({ ...line, tax: ZERO, taxCode: null }))
        .filter(isSomething);
      const date = lastDay(period);
      journals.push({
        ...common,
        number: `BATCH-${number}`,
        party: null,
        date,
        dueDate: date,
        lines,
      });
    } else {
      const { invoiceNumber, date } = await invoiceOf(db, batch, lastDay(period));
      const lines = withSuppliersTax(expenses, decimal(payable.tax), batch.taxRate).filter(
        isSomething,
      );
      bills.push({
        ...common,
        number: invoiceNumber,
        party,
        date,
        dueDate: addDays(date, batch.paymentDays),
        lines,
      });
    }
  }
  return { bills, journals };
}

/** They add up to what is owed before tax, as in the period's journal. */
function expensesOf(
  { totals, payable, input }: Posted,
  costs: Cost[],
  accounts: ChartOfAccounts,
): Expense[] {
  const other = (
    account: string,
    description: string,
    amount: string | Decimal,
    taxCode: Expense['taxCode'],
  ): Expense => ({ account, description, costCentre: null, amount: decimal(amount), taxCode });
  const { total, tax, difference = '0' } = payable;
  const rounding = sum([totals.rounding, total]).minus(sum([tax, totals.cost, difference]));

  const lines = [
    ...costs.map(({ serviceType, name, costCentre, taxCode, cost }) => ({
      account: accounts.byServiceType[serviceType]?.cost ?? accounts.cost,
      description: name,
      costCentre,
      amount: decimal(cost),
      taxCode,
    })),
    other(accounts.disputed, 'In dispute', totals.disputed ?? ZERO, 'unknown'),
    other(
      accounts.unrecovered,
      input === 'dispute' ? 'Disputes written off' : 'Cost of excluded lines',
      totals.unrecovered,
      'unknown',
    ),
    other(accounts.unrecovered, 'Invoiced, and on no line', difference, 'unknown'),
    other(accounts.rounding, 'Rounding', rounding, null),
  ].filter(({ amount }) => !amount.eq(ZERO));

  // A bill for nothing but tax still needs a line to bear it.
  const hasBearer = lines.some(({ taxCode }) => taxCode !== null);
  return hasBearer ? lines : [...lines, other(accounts.cost, accounts.taxName, ZERO, 'unknown')];
}

/** A package would merge or skip two bills with one number, so any later one is told apart by its batch. */
async function invoiceOf(db: Database, batch: Posted, periodEnd: string) {
  const { id, invoice } = batch.reverses ?? batch;
  const invoices = invoice ? [invoice] : invoicesOf({ invoice }, await loadLineSets(db, id));
  const numbers = invoices.flatMap(({ number }) => number ?? []);
  const [first, ...more] = numbers;
  const dated = invoices.find(({ date }) => date)?.date ?? periodEnd;

  const suffix = batch.reverses
    ? `/R${batch.number}`
    : batch.isNumberTaken
      ? `/B${batch.number}`
      : '';
  return {
    invoiceNumber: first
      ? `${first}${more.length > 0 ? `+${more.length}` : ''}${suffix}`
      : `BATCH-${batch.number}`,
    // A reversal is dated in its own period, but never before the bill that it reverses.
    date: batch.reverses && periodEnd > dated ? periodEnd : dated,
  };
}
