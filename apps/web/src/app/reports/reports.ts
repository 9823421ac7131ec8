import type { ReportQuery } from '@preprocessor/contracts';

export interface Report {
  by: ReportQuery['by'];
  /** The ledger's filter that takes a row's code. */
  filter: 'customer' | 'supplier' | 'serviceType' | 'serviceId' | 'costCentre' | 'period';
  label: string;
  path: string;
}

export const REPORTS: Report[] = [
  { by: 'customer', filter: 'customer', label: 'Customer', path: 'by-customer' },
  { by: 'supplier', filter: 'supplier', label: 'Supplier', path: 'by-supplier' },
  { by: 'serviceType', filter: 'serviceType', label: 'Service type', path: 'by-service-type' },
  { by: 'service', filter: 'serviceId', label: 'Service', path: 'by-service' },
  { by: 'costCentre', filter: 'costCentre', label: 'Cost centre', path: 'by-cost-centre' },
  { by: 'month', filter: 'period', label: 'Month', path: 'by-month' },
];
