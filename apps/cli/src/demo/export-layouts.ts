import type { BodyOf, Routes } from '@preprocessor/contracts/routes';

export const BILLING_LAYOUT = 'BILLING';

export const EXPORT_LAYOUTS: BodyOf<Routes['POST /export-layouts']>[] = [
  {
    code: BILLING_LAYOUT,
    name: 'Billing system, fixed width',
    definition: {
      kind: 'fixed-width',
      headings: false,
      encoding: 'ascii',
      dateFormat: 'YYYYMMDD',
      monthFormat: 'YYYYMM',
      decimalMark: 'none',
      sign: 'always-trailing',
      sortBy: ['customer', 'service'],
      fileName: 'CHG{number:5}.DAT',
      header: [
        { field: 'constant', text: 'H', width: 1 },
        { field: 'exportNumber', width: 5, align: 'zeros' },
        { field: 'exportDate', width: 8 },
      ],
      columns: [
        { field: 'constant', text: 'D', width: 1 },
        { field: 'rowNumber', width: 7, align: 'zeros' },
        { field: 'customer', width: 12 },
        { field: 'forPeriod', width: 6 },
        { field: 'revenue', width: 12, align: 'zeros' },
        { field: 'tax', width: 12, align: 'zeros' },
        { field: 'service', width: 64 },
        { field: 'serviceName', width: 30 },
      ],
      trailer: [
        { field: 'constant', text: 'T', width: 1 },
        { field: 'rowCount', width: 7, align: 'zeros' },
        { field: 'revenue', width: 14, align: 'zeros' },
        { field: 'tax', width: 14, align: 'zeros' },
      ],
    },
  },
  {
    code: 'SUMMARY',
    name: 'Summary by cost centre',
    definition: {
      summed: true,
      dateFormat: 'DD/MM/YYYY',
      fileName: 'summary-{period}-{number}.csv',
      columns: [
        { field: 'customerName', heading: 'Customer' },
        { field: 'costCentre' },
        { field: 'serviceTypeName', heading: 'Service type' },
        { field: 'periodEnd', heading: 'Date' },
        { field: 'taxCode' },
        { field: 'revenue', heading: 'Amount' },
        { field: 'tax' },
        { field: 'total', heading: 'Total' },
      ],
    },
  },
];
