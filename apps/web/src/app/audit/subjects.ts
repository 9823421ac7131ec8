import type { AuditEntry, AuditQuery } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { keysOf } from '../shared/display/labels';

export const SUBJECT_LABELS: Record<NonNullable<AuditQuery['subjectKind']>, string> = {
  batch: 'Batch',
  dispute: 'Dispute',
  period: 'Period',
  export: 'Export',
  'stored-charge': 'Stored charge',
  supplier: 'Supplier',
  customer: 'Customer',
  'service-type': 'Service type',
  service: 'Service',
  'rate-plan': 'Rate plan',
  'price-rule': 'Price rule',
  'contract-rate': 'Contract rate',
  format: 'Format',
  'batch-type': 'Batch type',
  'export-layout': 'Export layout',
  user: 'User',
  organisation: 'Organisation',
};

export interface Subject {
  name: string;
  /** The screen that shows it, unless it has gone. */
  path?: string[];
  query?: Record<string, string>;
}

/** What an event is about. */
export function subjectOf({ subjectKind, subjectId: id, batch, action }: AuditEntry): Subject {
  const kind = keysOf(SUBJECT_LABELS).find((known) => known === subjectKind);
  if (!kind) return { name: subjectKind };

  const label = SUBJECT_LABELS[kind];
  const record = (...path: string[]) => (action === 'deleted' ? undefined : [...path, id]);

  switch (kind) {
    case 'batch':
      return { name: `${label} ${batch?.number ?? ''}`, path: ['/batches', id] };
    case 'dispute':
      return { name: label, path: ['/disputes', id] };
    case 'period':
      return { name: periodName(id), path: ['/month-end'], query: { period: id } };
    case 'export':
      return { name: `${label} ${id}`, path: ['/month-end/exports'] };
    case 'organisation':
      return { name: label, path: ['/organisation'] };
    case 'stored-charge':
      return { name: `${label} ${id}`, path: record('/stored-charges') };
    // These have ids, which mean nothing to a person. The event's summary names them.
    case 'service':
    case 'price-rule':
    case 'contract-rate':
    case 'user':
      return { name: label, path: record('/setup', `${kind}s`) };
    default:
      return { name: `${label} ${id}`, path: record('/setup', `${kind}s`) };
  }
}
