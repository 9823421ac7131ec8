import { z } from 'zod';
import { personSchema } from './people';
import { instantSchema } from './values';

/** One value before and after, each as a person would read it. */
export const fieldChangeSchema = z.object({
  field: z.string(),
  before: z.string().nullable(),
  after: z.string().nullable(),
});
export type FieldChange = z.output<typeof fieldChangeSchema>;

export const historyEventSchema = z.object({
  id: z.string(),
  at: instantSchema,
  /** Null where the workflow acted. */
  actor: personSchema.nullable(),
  action: z.string(),
  summary: z.string(),
  comment: z.string().nullable(),
  revision: z.int().nullable(),
  changes: z.array(fieldChangeSchema),
});
export type HistoryEvent = z.output<typeof historyEventSchema>;
