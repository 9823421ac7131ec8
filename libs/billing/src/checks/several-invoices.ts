import { listed } from '../phrases';
import type { Check } from './check';

/** The control total and the search for duplicates work on one invoice, so a person must see to more. */
export const severalInvoices: Check = ({ sets }) => {
  const numbers = [...new Set(sets.flatMap(({ statedInvoice }) => statedInvoice.number ?? []))];
  if (numbers.length < 2) return [];

  return [
    {
      severity: 'error',
      code: 'several-invoices',
      key: numbers.join(' '),
      message: `The files are for different invoices: ${listed(numbers)}. Give each a batch of its own, or check that none was billed before and override this.`,
      overridable: true,
    },
  ];
};
