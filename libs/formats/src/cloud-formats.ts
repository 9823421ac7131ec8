import type { TableFormat } from '@preprocessor/contracts';

const focus: TableFormat = {
  kind: 'table',
  columns: {
    service: 'SubAccountId',
    date: 'ChargePeriodStart',
    chargeType: 'ChargeCategory',
    description: 'ChargeDescription',
    amount: 'BilledCost',
    currency: 'BillingCurrency',
  },
  optionalColumns: ['date', 'chargeType', 'description', 'currency'],
  taxWhere: [{ column: 'ChargeCategory', equals: 'Tax' }],
  draftWhere: [{ column: 'InvoiceId', oneOf: ['', 'NULL'] }],
  totalRows: false,
  invoice: { number: { column: 'InvoiceId' } },
};

const aws: TableFormat = {
  kind: 'table',
  // An older report gives each discount as a row. A newer one gives it in these columns.
  derivedColumns: [
    { name: 'Row discount', firstOf: ['discount/TotalDiscount'] },
    {
      name: 'Discounted cost',
      column: 'lineItem/UnblendedCost',
      plus: 'Row discount',
      blankIsZero: true,
    },
    { name: 'Net cost', firstOf: ['lineItem/NetUnblendedCost', 'Discounted cost'] },
  ],
  columns: {
    service: 'lineItem/UsageAccountId',
    date: 'lineItem/UsageStartDate',
    chargeType: 'lineItem/LineItemType',
    description: 'lineItem/LineItemDescription',
    amount: 'Net cost',
    currency: 'lineItem/CurrencyCode',
  },
  optionalColumns: ['date', 'chargeType', 'description', 'currency'],
  taxWhere: [{ column: 'lineItem/LineItemType', equals: 'Tax' }],
  draftWhere: [{ column: 'bill/InvoiceId', equals: '' }],
  totalRows: false,
  identifiers: { padTo: 12 },
  invoice: { number: { column: 'bill/InvoiceId' } },
};

/** The headings differ with the kind of agreement, and the age of the export. */
const azure: TableFormat = {
  kind: 'table',
  derivedColumns: [
    { name: 'Subscription', firstOf: ['SubscriptionId', 'SubscriptionGuid'] },
    { name: 'Day', firstOf: ['Date', 'UsageDateTime', 'UsageDate'] },
    { name: 'Billed cost', firstOf: ['CostInBillingCurrency', 'Cost', 'PreTaxCost'] },
    { name: 'Billed in', firstOf: ['BillingCurrencyCode', 'BillingCurrency', 'Currency'] },
  ],
  columns: {
    service: 'Subscription',
    date: 'Day',
    chargeType: 'ChargeType',
    description: 'MeterCategory',
    amount: 'Billed cost',
    currency: 'Billed in',
  },
  optionalColumns: ['chargeType', 'currency'],
  dateOrder: 'MDY',
  taxWhere: [{ column: 'ChargeType', equals: 'Tax' }],
  totalRows: false,
};

/** Support and rounding belong to no project, so they go to the billing account. */
const google: TableFormat = {
  kind: 'table',
  derivedColumns: [
    { name: 'Account', above: { column: 'Billing account ID' } },
    { name: 'Project or account', firstOf: ['Project ID', 'Account'] },
    {
      name: 'Billed cost',
      firstOf: ['Cost ($)', 'Cost (€)', 'Cost (£)', 'Cost (¥)', 'Cost (₹)', 'Cost (A$)', 'Cost'],
    },
    { name: 'Billed in', above: { label: 'Currency' } },
  ],
  columns: {
    service: 'Project or account',
    date: 'Usage start date',
    chargeType: 'Cost type',
    description: 'SKU description',
    amount: 'Billed cost',
    currency: 'Billed in',
  },
  optionalColumns: ['date', 'description'],
  taxWhere: [{ column: 'Cost type', equals: 'Tax' }],
  invoice: {
    number: { label: 'Invoice number' },
    date: { label: 'Invoice date' },
    total: { label: 'Total amount due' },
  },
};

/** `Subtotal` is before any discount in a legacy file, so there the total and its tax are read. */
const microsoftCsp: TableFormat = {
  kind: 'table',
  derivedColumns: [
    { name: 'Total with tax', firstOf: ['Total', 'TotalForCustomer', 'PostTaxTotal'] },
    { name: 'Tax on line', firstOf: ['TaxTotal', 'Tax', 'TaxAmount'] },
    { name: 'Total before tax', column: 'Total with tax', minus: 'Tax on line' },
    { name: 'Product', firstOf: ['ProductName', 'OfferName', 'ServiceName'] },
  ],
  columns: {
    service: 'SubscriptionId',
    date: 'ChargeStartDate',
    chargeType: 'ChargeType',
    description: 'Product',
    amount: 'Total before tax',
    tax: 'Tax on line',
    currency: 'Currency',
  },
  optionalColumns: ['description', 'currency'],
  dateOrder: 'MDY',
  totalRows: false,
  invoice: { number: { column: 'InvoiceNumber' } },
};

export const cloudFormats = {
  focus: { name: 'FOCUS cloud costs', definition: focus },
  'aws-cur': { name: 'AWS Cost and Usage Report', definition: aws },
  'azure-cost': { name: 'Azure cost export', definition: azure },
  'google-cloud': { name: 'Google Cloud cost table', definition: google },
  'microsoft-csp': { name: 'Microsoft CSP reconciliation file', definition: microsoftCsp },
};
