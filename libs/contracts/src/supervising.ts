import { z } from 'zod';
import { batchLinkSchema } from './batches';
import { historyEventSchema } from './history';
import { searchQuerySchema } from './lists';
import { commentSchema, dateSchema, idSchema, instantSchema } from './values';

/** `to` is a user's id, or null to leave the task unassigned. */
export const reassignmentSchema = z.object({ to: idSchema.nullable(), reason: commentSchema });
export type Reassignment = z.output<typeof reassignmentSchema>;

export const handOverSchema = reassignmentSchema.extend({ from: idSchema });
export type HandOver = z.output<typeof handOverSchema>;

/** The batch's workflow as Temporal sees it. */
export const workflowViewSchema = z.object({
  state: z.enum(['running', 'completed', 'stopped', 'forgotten', 'unreachable']),
  workflowId: z.string(),
  startedAt: instantSchema.nullable(),
  closedAt: instantSchema.nullable(),
  /** The step that is running, or waiting for a worker or for its next attempt. */
  step: z
    .object({
      name: z.string(),
      running: z.boolean(),
      attempt: z.int(),
      lastFailure: z.string().nullable(),
      nextAttemptAt: instantSchema.nullable(),
    })
    .nullable(),
  timers: z.array(z.object({ firesAt: instantSchema })),
});
export type WorkflowView = z.output<typeof workflowViewSchema>;

export const AUDIT_SUBJECTS = [
  'batch',
  'dispute',
  'supplier',
  'customer',
  'service-type',
  'service',
  'rate-plan',
  'price-rule',
  'contract-rate',
  'format',
  'batch-type',
  'stored-charge',
  'user',
  'organisation',
  'period',
  'export',
  'export-layout',
] as const;

export const auditQuerySchema = searchQuerySchema.extend({
  subjectKind: z.enum(AUDIT_SUBJECTS).optional(),
  actor: idSchema.optional(),
  /** Days in the organisation's time zone, both included. */
  from: dateSchema.optional(),
  to: dateSchema.optional(),
});
export type AuditQuery = z.output<typeof auditQuerySchema>;

export const auditEventSchema = historyEventSchema.extend({
  subjectKind: z.string(),
  /** A code, an id, a period, or an export's number. */
  subjectId: z.string(),
  batch: batchLinkSchema.nullable(),
});
export type AuditEntry = z.output<typeof auditEventSchema>;

export const noticeSchema = z.object({
  id: z.string(),
  at: instantSchema,
  kind: z.enum(['assigned', 'reminder', 'escalated', 'late-file', 'needs-attention']),
  text: z.string(),
  batch: batchLinkSchema,
  /** Set on a reminder to follow up a dispute of that batch. */
  dispute: z.object({ id: idSchema, number: z.int() }).nullable(),
  /** The number of an export that was not delivered. `batch` is then the newest in it. */
  export: z.int().nullable(),
  read: z.boolean(),
});
export type Notice = z.output<typeof noticeSchema>;

/** About the user's own password or tokens. */
export const accountNoticeSchema = noticeSchema.omit({
  kind: true,
  batch: true,
  dispute: true,
  export: true,
});
export type AccountNotice = z.output<typeof accountNoticeSchema>;

const noticeIdSchema = z.string().regex(/^\d{1,18}$/, "Expected a notice's id.");

/** Marks the notices with ids from `from` to `upTo`, or all up to it. */
export const readNoticesSchema = z.object({
  from: noticeIdSchema.default('0'),
  upTo: noticeIdSchema,
});
export type ReadNotices = z.output<typeof readNoticesSchema>;

export const countsSchema = z.object({
  mine: z.int(),
  unassigned: z.int(),
  /** Everyone's escalated tasks, for a supervisor. */
  escalated: z.int(),
  unreadNotices: z.int(),
});
export type Counts = z.output<typeof countsSchema>;
