import type { FigureSubject, LastMonthQuery, ReportQuery } from '@preprocessor/contracts';
import { request } from '../core/request';

/** A list on a record's page: one of the ledger's reports, narrowed to the record. */
export interface Breakdown {
  heading: string;
  by: ReportQuery['by'];
  /** The ledger's filter that takes a row's code. */
  filter: string;
  /** Where a row's name leads. */
  path: string;
}

const CUSTOMERS = {
  heading: 'Who paid',
  by: 'customer',
  filter: 'customer',
  path: '/customers',
} as const;
const SERVICES = {
  heading: 'Services',
  by: 'service',
  filter: 'serviceId',
  path: '/services',
} as const;
const BATCHES = { heading: 'Batches', by: 'batch', filter: 'batch', path: '/batches' } as const;

interface Subject {
  noun: string;
  filter: 'serviceId' | 'customer' | 'supplier';
  breakdowns: Breakdown[];
}

export const SUBJECTS: Record<FigureSubject, Subject> = {
  services: { noun: 'Service', filter: 'serviceId', breakdowns: [CUSTOMERS, BATCHES] },
  customers: { noun: 'Customer', filter: 'customer', breakdowns: [SERVICES, BATCHES] },
  suppliers: { noun: 'Supplier', filter: 'supplier', breakdowns: [CUSTOMERS, SERVICES, BATCHES] },
};

export const requestFigures = (kind: FigureSubject, key: string, query: LastMonthQuery) =>
  kind === 'services'
    ? request('GET /services/:id/figures', { params: { id: key }, query })
    : request(`GET /${kind}/:code/figures`, { params: { code: key }, query });
