import type { Column } from '@preprocessor/formats';
import { totalOf } from './document';
import { amount, blanks, dayFirst, type Layout, type Row, text } from './layout';

const taxType = (side: 'Income' | 'Expenses') =>
  text('*TaxType', ({ line: { taxCode } }) =>
    taxCode === null ? 'BAS Excluded' : taxCode === 'GST' ? `GST on ${side}` : `GST Free ${side}`,
  );

const CONTACT = [
  text('*ContactName', ({ document }) => document.party?.name, 255),
  ...blanks('EmailAddress', 'POAddressLine1', 'POAddressLine2', 'POAddressLine3', 'POAddressLine4'),
  ...blanks('POCity', 'PORegion', 'POPostalCode', 'POCountry'),
  text('*InvoiceNumber', ({ document }) => document.number),
];

const DATES = [
  text('*InvoiceDate', ({ document }) => dayFirst(document.date)),
  text('*DueDate', ({ document }) => dayFirst(document.dueDate)),
  amount('Total', ({ document }) => totalOf(document)),
  ...blanks('InventoryItemCode'),
];

const PRICE: Column<Row>[] = [
  { heading: '*Quantity', figure: true, value: () => '1' },
  amount('*UnitAmount', ({ line }) => line.amount),
];

const ACCOUNT = text('*AccountCode', ({ line }) => line.account);

/** Left blank, Xero would work it out for each line and round it its own way. */
const TAX = amount('TaxAmount', ({ line }) => line.tax);

const TRACKING = [
  text('TrackingName1', ({ line }) => line.costCentre && 'Cost centre'),
  text('TrackingOption1', ({ line }) => line.costCentre),
  ...blanks('TrackingName2', 'TrackingOption2'),
];

const CURRENCY = text('Currency', ({ currency }) => currency);

export const XERO: Layout = {
  bills: {
    most: { documents: 500 },
    columns: [
      ...CONTACT,
      ...DATES,
      text('Description', ({ document, line }) => `${line.description} (${document.memo})`),
      ...PRICE,
      ACCOUNT,
      taxType('Expenses'),
      TAX,
      ...TRACKING,
      CURRENCY,
    ],
  },
  sales: {
    most: { documents: 500 },
    columns: [
      ...CONTACT,
      text('Reference', ({ document }) => document.memo),
      ...DATES,
      text('*Description', ({ line }) => line.description),
      ...PRICE,
      ...blanks('Discount'),
      ACCOUNT,
      taxType('Income'),
      TAX,
      ...TRACKING,
      CURRENCY,
      ...blanks('BrandingTheme'),
    ],
  },
  journal: {
    most: { lines: 300 },
    columns: [
      text('*Narration', ({ document }) => document.memo),
      text('*Date', ({ document }) => dayFirst(document.date)),
      text('Description', ({ line }) => line.description),
      ACCOUNT,
      text('*TaxRate', () => 'BAS Excluded'),
      amount('*Amount', ({ line }) => line.amount),
      ...TRACKING,
    ],
  },
};
