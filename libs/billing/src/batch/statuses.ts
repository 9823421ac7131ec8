import type { BatchStatus } from '@preprocessor/contracts';
import type { BatchRow } from '@preprocessor/database';
import { conflict } from '../refusal';

const NEXT: Record<BatchStatus, BatchStatus[]> = {
  'awaiting-input': ['importing', 'needs-attention', 'cancelled'],
  importing: ['keying', 'pricing', 'needs-attention', 'cancelled'],
  keying: ['awaiting-input', 'importing', 'pricing', 'cancelled'],
  pricing: ['review', 'finalising', 'keying', 'needs-attention', 'cancelled'],
  review: ['finalising', 'keying', 'rejected', 'cancelled'],
  finalising: ['finalised', 'review', 'keying', 'needs-attention', 'cancelled'],
  'needs-attention': ['awaiting-input', 'importing', 'pricing', 'finalising', 'cancelled'],
  finalised: [],
  rejected: [],
  cancelled: [],
};

const STANDING: Record<BatchStatus, string> = {
  'awaiting-input': 'is waiting for its input',
  importing: 'is being imported',
  keying: 'is being keyed',
  pricing: 'is being priced',
  review: 'is in review',
  finalising: 'is being finalised',
  'needs-attention': "needs a supervisor's attention",
  finalised: 'is finalised',
  rejected: 'was rejected',
  cancelled: 'was cancelled',
};

export function moveTo(batch: BatchRow, status: BatchStatus): void {
  if (batch.status === status) return;
  if (!NEXT[batch.status].includes(status)) {
    throw new Error(`Batch ${batch.number} cannot go from ${batch.status} to ${status}.`);
  }
  batch.status = status;
}

/** `action` finishes the sentence "so it cannot ...". */
export function requireStatus(batch: BatchRow, allowed: BatchStatus[], action: string): void {
  if (allowed.includes(batch.status)) return;
  throw conflict(
    'wrong-status',
    `Batch ${batch.number} ${STANDING[batch.status]}, so it cannot ${action}.`,
  );
}
