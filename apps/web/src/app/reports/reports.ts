import type { ReportQuery } from '@preprocessor/contracts';
import type { RecordKind } from '../shared/forms/record-sources';

export interface Report {
  /** What it adds up by, which is also the name of a filter on the ledger. */
  by: ReportQuery['by'];
  label: string;
  path: string;
  records: RecordKind;
}

export const REPORTS: Report[] = [
  { by: 'customer', label: 'Customer', path: 'by-customer', records: 'customers' },
  { by: 'supplier', label: 'Supplier', path: 'by-supplier', records: 'suppliers' },
  { by: 'serviceType', label: 'Service type', path: 'by-service-type', records: 'service-types' },
];
