import type { EarlierInvoice } from '@preprocessor/contracts';
import { tidy } from '../grid/columns';
import { cellsOf, type Row, textIn } from '../grid/rows';
import { monthsToMove, moveDate, moveLines } from './move-dates';

/** A credit note is never used as the template for the next invoice. */
export const lastInvoiceOf = (earlier: EarlierInvoice[]): EarlierInvoice | undefined =>
  earlier.find(({ invoice }) => !invoice.total.startsWith('-'));

/** Copies an invoice to a period, without its number. Its figures are shown only as hints. */
export function reuseInvoice(earlier: EarlierInvoice, period: string) {
  const months = monthsToMove(earlier.lines, earlier.period, period);

  const rows = moveLines(earlier.lines, months).map(({ quantity, amount, ...line }): Row => ({
    cells: cellsOf({ ...line, tax: null }),
    last: cellsOf({ quantity, amount }),
    keptFromCustomer: line.keptFromCustomer,
  }));
  return { date: moveDate(earlier.invoice.date, months), rows };
}

/**
 * Fills the empty boxes with last time's figures. An amount that its quantity and rate will
 * propose is left empty, so that it follows them.
 */
export const withLastFigures = (rows: Row[], proposedAmount: (row: Row) => string | undefined) =>
  rows.map((row): Row => {
    const { quantity = '', amount = '' } = row.last ?? {};
    const typedQuantity = tidy('quantity', textIn(row, 'quantity'));
    if (textIn(row, 'amount') || (typedQuantity && typedQuantity !== quantity)) return row;

    const filled = { ...row, cells: { ...row.cells, quantity } };
    if (proposedAmount(filled) === amount) return filled;
    return { ...filled, cells: { ...filled.cells, amount } };
  });
