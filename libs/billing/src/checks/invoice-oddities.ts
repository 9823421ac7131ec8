import { decimal } from '@preprocessor/pricing';
import { agrees } from '../invoices/bills';
import { invoiceKeyOf } from '../invoices/invoice-key';
import { invoicesIn } from '../invoices/stated-invoices';
import { amountText, listed } from '../phrases';
import type { Check } from './check';

export const invoiceMismatch: Check = ({ batch: { invoice }, sets }) => {
  const stated = [...new Set(sets.flatMap(invoicesIn).flatMap(({ number }) => number ?? []))];
  if (!invoice || stated.length === 0) return [];
  if (stated.map(invoiceKeyOf).includes(invoiceKeyOf(invoice.number))) return [];

  const message = `The invoice is keyed as ${invoice.number}, but the batch's files say ${listed(stated)}.`;
  return [{ severity: 'warning', code: 'invoice-mismatch', message, field: 'invoice.number' }];
};

/** A failed control total already says that the invoice and the lines differ. */
export const invoiceDifference: Check = ({ batch: { payable, totals }, bills, taxName }) => {
  const { total, tax, difference } = payable;
  if (difference === undefined || !bills.every(agrees)) return [];

  return [
    {
      severity: 'warning',
      code: 'invoice-difference',
      message:
        `The supplier is owed ${amountText(decimal(total).minus(tax))} before ${taxName}, but the lines cost ${amountText(totals.cost)}. ` +
        `The difference of ${amountText(difference)} is booked as unrecovered. Check the invoice's ${taxName}, the services' tax codes, and any adjustments.`,
      field: 'invoice.tax',
      amount: difference,
    },
  ];
};
