import type { BatchKind, BatchStatus, ChargeKind, Role, Settlement } from '@preprocessor/contracts';

export const STATUS_LABELS: Record<BatchStatus, string> = {
  'awaiting-input': 'Awaiting input',
  importing: 'Importing',
  keying: 'Keying',
  pricing: 'Pricing',
  review: 'In review',
  finalising: 'Finalising',
  finalised: 'Finalised',
  rejected: 'Rejected',
  cancelled: 'Cancelled',
  'needs-attention': 'Needs attention',
};

export const INPUT_LABELS: Record<BatchKind, string> = {
  'automatic-database': 'Automatic, from a database',
  'automatic-file': 'Automatic, from files',
  'automatic-stored': 'Automatic, stored charges',
  'semi-manual': 'Semi-manual',
  'single-manual': 'Single manual',
  'multi-manual': 'Multi manual',
  rebill: 'Re-bill',
  dispute: 'Dispute',
  accrual: 'Accrual',
};

export const CHARGE_KIND_LABELS: Record<ChargeKind, string> = {
  charge: 'Charge',
  'true-up': 'True-up',
  reversal: 'Reversal',
  rebill: 'Re-bill',
  dispute: 'Dispute',
  withheld: 'Withheld',
  accrual: 'Estimate',
};

export const OUTCOME_LABELS: Record<Settlement['outcome'], string> = {
  credit: 'Credited',
  charge: 'Charged to the customer',
  'write-off': 'Written off',
};

export const ROLE_LABELS: Record<Role, string> = {
  keyer: 'Keyer',
  reviewer: 'Reviewer',
  supervisor: 'Supervisor',
  admin: 'Admin',
};

/** Lists a table's keys with their type, where importing the contract's list would bring in Zod. */
export const keysOf = <Key extends string>(labels: Record<Key, unknown>): Key[] =>
  Object.keys(labels).filter((key): key is Key => key in labels);
