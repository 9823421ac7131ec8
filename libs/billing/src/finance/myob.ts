import { ZERO } from '@preprocessor/pricing';
import { amount, blanks, dayFirst, type Layout, text } from './layout';

const NAME = 50;
const MEMO = 255;

const CARD = [
  text('Co./Last Name', ({ document }) => document.party?.name, NAME),
  ...blanks('First Name', 'Inclusive'),
];

const DATE = text('Date', ({ document }) => dayFirst(document.date));
const TAX_CODE = text('Tax Code', ({ line: { taxCode } }) =>
  taxCode === null ? 'N-T' : taxCode === 'GST' ? 'GST' : 'FRE',
);

const LINE = [
  text('Description', ({ line }) => line.description, MEMO),
  text('Account No.', ({ line }) => line.account),
  amount('Amount', ({ line }) => line.amount),
  text('Job', ({ line }) => line.costCentre),
  text('Journal Memo', ({ document }) => document.memo, MEMO),
  TAX_CODE,
  amount('Tax Amount', ({ line }) => line.tax),
];

const CARD_ID = text('Card ID', ({ document }) => document.party?.code);
const numbered = (heading: string) => text(heading, ({ document }) => document.shortNumber);

export const MYOB: Layout = {
  bills: {
    isSpaced: true,
    columns: [
      ...CARD,
      numbered('Purchase No.'),
      DATE,
      text('Supplier Invoice No.', ({ document }) => document.number, MEMO),
      ...LINE,
      text('Purchase Status', () => 'B'),
      CARD_ID,
    ],
  },
  sales: {
    isSpaced: true,
    columns: [...CARD, numbered('Invoice No.'), DATE, ...blanks('Customer PO'), ...LINE, CARD_ID],
  },
  journal: {
    isSpaced: true,
    columns: [
      numbered('Journal Number'),
      DATE,
      text('Memo', ({ document }) => document.memo, MEMO),
      text('GST (BAS) Reporting', () => 'P'),
      ...blanks('Inclusive'),
      text('Account Number', ({ line }) => line.account),
      text('Is Credit', ({ line }) => (line.amount.lt(ZERO) ? 'Y' : 'N')),
      amount('Amount', ({ line }) => line.amount.abs()),
      TAX_CODE,
      text(
        'Allocation Memo',
        ({ line }) => [line.description, line.costCentre ?? []].flat().join(', '),
        MEMO,
      ),
    ],
  },
};
