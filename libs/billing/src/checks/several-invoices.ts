import { listed } from '../phrases';
import type { Check } from './check';

/** One delivery is usually one invoice, so a person must say that more are meant. */
export const severalInvoices: Check = ({ sets }) => {
  const numbers = [...new Set(sets.flatMap(({ statedInvoice }) => statedInvoice.number ?? []))];
  if (numbers.length < 2) return [];

  return [
    {
      severity: 'error',
      code: 'several-invoices',
      key: numbers.join(' '),
      message: `The files are for different invoices: ${listed(numbers)}. Give each a batch of its own, or override this to book them all here.`,
      overridable: true,
    },
  ];
};
