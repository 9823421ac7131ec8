import { decimal, type Decimal, money, sum, toCents, ZERO } from '@preprocessor/pricing';
import type { PostedBatch } from '../charges/posted-batch';
import { convertedAmountIn, taxIn } from '../lines/line-totals';

import { statedBillsOf, statedSum, withLedgerTax } from '../invoices/stated-invoices';

/** The supplier must be owed what the invoices add up to or, with none, what the lines do. */
export function faultsInPayable({ batch, sets, groups, exchangeRate }: PostedBatch): string[] {
  const { payable } = batch;
  const differs = (what: string, booked: string, due: Decimal) =>
    due.eq(booked) ? [] : [`${what} is ${booked}, where ${money(due)} is due.`];
  if (batch.supplier === null) return differs('its payable', payable.total, ZERO);

  const convert = (amount: Decimal) => toCents(amount.times(exchangeRate));
  const bills = batch.invoice
    ? [{ files: sets, invoices: [withLedgerTax(batch.invoice, sets)] }]
    : statedBillsOf(sets);

  if (!bills.some(({ invoices }) => invoices.some(({ total, tax }) => total ?? tax))) {
    return differs(
      'its payable',
      payable.total,
      toCents(convertedAmountIn(groups, exchangeRate)).plus(convert(taxIn(groups))),
    );
  }

  const due = bills.flatMap(({ invoices }) => {
    const [total, tax, ledgerTax] = [
      statedSum(invoices, 'total'),
      statedSum(invoices, 'tax'),
      statedSum(invoices, 'ledgerTax'),
    ];
    if (total === undefined) return [];

    if (ledgerTax && tax && exchangeRate !== '1') {
      return { total: convert(decimal(total).minus(tax)).plus(ledgerTax), tax: decimal(ledgerTax) };
    }
    return {
      total: convert(decimal(total)),
      tax: tax === undefined ? undefined : convert(decimal(tax)),
    };
  });

  // Where totals cover only some files, the rounding check holds the payable to the cost.
  const covered = new Set(bills.flatMap(({ files }) => files));
  if (due.length < bills.length || sets.some((set) => set.kind !== 'keyed' && !covered.has(set)))
    return [];

  const taxes = due.flatMap(({ tax }) => tax ?? []);
  return [
    ...differs('its payable', payable.total, sum(due.map(({ total }) => total))),
    ...(taxes.length < due.length
      ? []
      : differs('the GST in its payable', payable.tax, sum(taxes))),
  ];
}
