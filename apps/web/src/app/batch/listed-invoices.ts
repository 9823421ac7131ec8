import type { BatchDetail } from '@preprocessor/contracts';

const MOST_LISTED = 5;

/** A file may state thousands of invoices, so a screen lists the first few and counts the rest. */
export const listedInvoices = ({ invoices }: BatchDetail) => ({
  first: invoices.slice(0, MOST_LISTED),
  more: Math.max(0, invoices.length - MOST_LISTED),
});
