import { z } from 'zod';
import { totalsSchema } from './batches';
import { historyEventSchema } from './history';
import { personSchema } from './people';
import {
  commentSchema,
  figureSchema,
  idSchema,
  instantSchema,
  periodSchema,
  revisionSchema,
} from './values';

export const monthFiguresSchema = z.object({
  period: periodSchema,
  cost: figureSchema,
  revenue: figureSchema,
});
export type MonthFigures = z.output<typeof monthFiguresSchema>;

/** What a reviewer needs in order to judge a batch, beside its problems. */
export const reviewSchema = z.object({
  /** What the batch type posted for up to six earlier months, the oldest first. */
  earlierMonths: z.array(monthFiguresSchema),
  /** What other batches of the type have posted for the batch's own month. */
  alreadyPosted: monthFiguresSchema.nullable(),
  /** What `movers` compares. Our own services have no cost. */
  measure: z.enum(['cost', 'revenue']),
  /** The ten services that moved most since the month before. */
  movers: z.array(
    z.object({
      service: z.string(),
      serviceId: idSchema,
      serviceName: z.string(),
      before: figureSchema,
      after: figureSchema,
      change: figureSchema,
    }),
  ),
  /** Everything that was keyed, corrected, excluded or overridden. */
  edits: z.array(historyEventSchema),
  lastReturn: z
    .object({
      at: instantSchema,
      by: personSchema,
      comment: z.string(),
      totals: totalsSchema,
      since: z.array(historyEventSchema),
    })
    .nullable(),
});
export type Review = z.output<typeof reviewSchema>;

export const newCommentSchema = z.object({ comment: commentSchema });

export const bulkApprovalSchema = z.object({
  tasks: z
    .array(z.object({ id: idSchema, revision: revisionSchema }))
    .min(1)
    .max(200),
  acknowledgeWarnings: z.boolean().optional(),
});
export type BulkApproval = z.output<typeof bulkApprovalSchema>;

/** How one task of several fared. */
export const taskResultSchema = z.object({
  task: idSchema,
  refusal: z.object({ code: z.string(), detail: z.string() }).nullable(),
});
export type TaskResult = z.output<typeof taskResultSchema>;
