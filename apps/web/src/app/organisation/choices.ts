import type { Accounts } from '@preprocessor/contracts';

/** Monday is 1. */
export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'].map((label, index) => ({
  value: String(index + 1),
  label,
  hint: '',
}));

export const ACCOUNTS: { key: keyof Accounts; label: string; hint: string }[] = [
  { key: 'payable', label: 'Payable', hint: 'Suppliers’ invoices, with GST.' },
  { key: 'receivable', label: 'Receivable', hint: 'What customers owe, with GST.' },
  { key: 'cost', label: 'Cost', hint: 'For a service type that names none.' },
  { key: 'revenue', label: 'Revenue', hint: 'For a service type that names none.' },
  { key: 'gst', label: 'GST', hint: 'Paid to suppliers, and charged to customers.' },
  { key: 'disputed', label: 'In dispute', hint: 'Cost that suppliers are asked to give back.' },
  { key: 'accruedCost', label: 'Accrued cost', hint: 'Estimated for bills that have not come.' },
  {
    key: 'accruedRevenue',
    label: 'Accrued revenue',
    hint: 'What those bills are expected to earn.',
  },
  { key: 'rounding', label: 'Rounding', hint: 'Cents between an invoice and its charges.' },
  { key: 'unrecovered', label: 'Unrecovered cost', hint: 'Lines that were excluded.' },
];
