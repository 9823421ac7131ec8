import type { LayoutField } from './layout';

/** The supplier, in a sheet of records that each belong to one. */
export const SUPPLIER_FIELD = {
  heading: 'Supplier',
  field: 'supplier' as const,
  required: true,
  isKey: true,
  takes: 'suppliers',
  called: ['carrier', 'provider', 'vendor', 'telco', 'network', 'retailer'],
} satisfies LayoutField;
