import { z } from 'zod';
import { personSchema, roleSchema } from './people';
import { commentSchema, idSchema, instantSchema, revisionSchema } from './values';

export const taskKindSchema = z.enum(['keying', 'review']);
export type TaskKind = z.output<typeof taskKindSchema>;

/** `withdrawn` means that the batch moved on with no decision on the task. */
export const taskOutcomeSchema = z.enum([
  'submitted',
  'approved',
  'returned',
  'rejected',
  'withdrawn',
]);
export type TaskOutcome = z.output<typeof taskOutcomeSchema>;

export const taskSchema = z.object({
  id: idSchema,
  kind: taskKindSchema,
  /** Which approval step a review task is, from 1. */
  step: z.int().nullable(),
  roles: z.array(roleSchema),
  assignee: personSchema.nullable(),
  /** A claimed task is its assignee's alone. One that is only assigned can be taken over. */
  claimed: z.boolean(),
  /** Why the task opened, where that needs saying: a return's comment, or a price that moved. */
  reason: z.string().nullable(),
  createdAt: instantSchema,
  dueAt: instantSchema,
  /** Whether it is overdue and supervisors have been told. */
  escalated: z.boolean(),
  outcome: taskOutcomeSchema.nullable(),
  closedAt: instantSchema.nullable(),
});
export type Task = z.output<typeof taskSchema>;

export const decisionSchema = z.object({
  revision: revisionSchema,
  comment: z.string().trim().max(2000).optional(),
  acknowledgeWarnings: z.boolean().optional(),
});
export type Decision = z.output<typeof decisionSchema>;

export const explainedDecisionSchema = decisionSchema.extend({ comment: commentSchema });
export type ExplainedDecision = z.output<typeof explainedDecisionSchema>;
