import { z } from 'zod';

// What a column of an export layout can hold.

const ABOUT_EXPORT = [
  'constant',
  'exportNumber',
  'exportDate',
  'firstPeriod',
  'lastPeriod',
] as const;

/** What a trailer adds up. */
export const TOTALLED_FIELDS = ['cost', 'revenue', 'tax', 'total', 'margin', 'entries'] as const;

// prettier-ignore
export const entryFieldSchema = z.enum([
  'customer', 'customerName', 'costCentre', 'service', 'serviceName', 'serviceType',
  'serviceTypeName', 'supplier', 'supplierName', 'chargeType', 'description', 'period', 'periodEnd',
  'forPeriod', 'dateFrom', 'dateTo', 'quantity', 'unit', ...TOTALLED_FIELDS, 'taxCode',
  'taxPercent', 'batchNumber', 'batch', 'charge', 'id',
]);
export type EntryField = z.output<typeof entryFieldSchema>;

/** The fields that each of a file's records may have. */
export const RECORD_FIELDS = {
  header: ABOUT_EXPORT,
  columns: [...entryFieldSchema.options, 'rowNumber', ...ABOUT_EXPORT],
  trailer: [...ABOUT_EXPORT, 'rowCount', 'lineCount', ...TOTALLED_FIELDS],
} as const;
export type LayoutRecord = keyof typeof RECORD_FIELDS;
export type LayoutField = (typeof RECORD_FIELDS)[LayoutRecord][number];

/** Only `words` are ever shortened or respelled to fit. */
export type FieldKind =
  'words' | 'code' | 'date' | 'month' | 'count' | 'money' | 'quantity' | 'percent';

export const LAYOUT_FIELDS: Record<LayoutField, { label: string; kind: FieldKind }> = {
  customer: { label: 'Customer code', kind: 'code' },
  customerName: { label: 'Customer name', kind: 'words' },
  costCentre: { label: 'Cost centre', kind: 'code' },
  service: { label: 'Service identifier', kind: 'code' },
  serviceName: { label: 'Service name', kind: 'words' },
  serviceType: { label: 'Service type code', kind: 'code' },
  serviceTypeName: { label: 'Service type name', kind: 'words' },
  supplier: { label: 'Supplier code', kind: 'code' },
  supplierName: { label: 'Supplier name', kind: 'words' },
  chargeType: { label: 'Charge type', kind: 'code' },
  description: { label: 'Description', kind: 'words' },
  period: { label: 'Period posted in', kind: 'month' },
  periodEnd: { label: 'Last day of the period', kind: 'date' },
  forPeriod: { label: 'Month it is for', kind: 'month' },
  dateFrom: { label: 'Date from', kind: 'date' },
  dateTo: { label: 'Date to', kind: 'date' },
  quantity: { label: 'Quantity', kind: 'quantity' },
  unit: { label: 'Unit', kind: 'code' },
  cost: { label: 'Cost', kind: 'money' },
  revenue: { label: 'Revenue', kind: 'money' },
  tax: { label: 'Tax', kind: 'money' },
  total: { label: 'Revenue with tax', kind: 'money' },
  margin: { label: 'Margin', kind: 'money' },
  entries: { label: 'Count of entries', kind: 'count' },
  taxCode: { label: 'Tax code', kind: 'code' },
  taxPercent: { label: 'Tax percent', kind: 'percent' },
  batchNumber: { label: 'Batch number', kind: 'count' },
  batch: { label: 'Batch id', kind: 'code' },
  charge: { label: 'Charge id', kind: 'code' },
  id: { label: 'Entry number', kind: 'count' },
  rowNumber: { label: 'Row number', kind: 'count' },
  rowCount: { label: 'Count of rows', kind: 'count' },
  lineCount: { label: 'Count of all lines', kind: 'count' },
  constant: { label: 'Fixed text', kind: 'code' },
  exportNumber: { label: 'Export number', kind: 'count' },
  exportDate: { label: 'Export date', kind: 'date' },
  firstPeriod: { label: 'First period exported', kind: 'month' },
  lastPeriod: { label: 'Last period exported', kind: 'month' },
};
