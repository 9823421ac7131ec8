import { decimal, money, toCents } from '@preprocessor/pricing';
import { counted } from '../phrases';
import type { ClaimItem } from './claim';

/** One of our amounts in the bill's own currency, at the bill's rate. Null if that is ours. */
export const inBillsCurrency = ({ foreign }: ClaimItem, amount: string | null): string | null =>
  foreign && amount && money(toCents(decimal(amount).div(foreign.rate)));

export const invoiceNumbersOf = ({ invoices }: ClaimItem): string =>
  invoices.flatMap(({ number }) => number ?? []).join(', ');

export const invoiceDatesOf = ({ invoices }: ClaimItem): string[] =>
  invoices.flatMap(({ date }) => date ?? []);

export const sourceOf = ({ file }: ClaimItem['rows'][number]): string => file?.name ?? 'Keyed';

/** Null if every row is listed. */
export const rowsLeftOut = ({ rows, rowCount }: ClaimItem): string | null =>
  rowCount > rows.length
    ? `Only the first ${rows.length} of ${counted(rowCount, 'row')} are listed.`
    : null;
