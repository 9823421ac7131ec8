import { ZERO } from '@preprocessor/pricing';
import { amount, type FileLayout, type Layout, text } from './layout';

const NUMBER_AND_DATE = [
  text('number', ({ document }) => document.number),
  text('date', ({ document }) => document.date),
];

const LINE = [
  text('reference', ({ document }) => document.memo),
  text('account', ({ line }) => line.account),
  text('description', ({ line }) => line.description),
  text('costCentre', ({ line }) => line.costCentre),
];

const invoices = (party: string): FileLayout => ({
  columns: [
    text(party, ({ document }) => document.party?.code),
    text(`${party}Name`, ({ document }) => document.party?.name),
    ...NUMBER_AND_DATE,
    text('dueDate', ({ document }) => document.dueDate),
    ...LINE,
    text('taxCode', ({ line }) => line.taxCode),
    amount('amount', ({ line }) => line.amount),
    amount('tax', ({ line }) => line.tax),
    text('currency', ({ currency }) => currency),
  ],
});

export const PLAIN: Layout = {
  bills: invoices('supplier'),
  sales: invoices('customer'),
  journal: {
    columns: [
      ...NUMBER_AND_DATE,
      ...LINE,
      amount('debit', ({ line }) => (line.amount.gt(ZERO) ? line.amount : ZERO)),
      amount('credit', ({ line }) => (line.amount.lt(ZERO) ? line.amount.neg() : ZERO)),
    ],
  },
};
