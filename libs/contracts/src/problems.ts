import { z } from 'zod';
import { batchLinkSchema } from './batches';
import { fieldChangeSchema } from './history';
import { explainedEditSchema } from './keying';
import { pageQuerySchema } from './lists';
import { personSchema } from './people';
import { allocationSchema } from './setup/services';
import {
  codeSchema,
  commentSchema,
  dateSchema,
  figureSchema,
  idSchema,
  nameSchema,
  periodSchema,
  revisionSchema,
  spellingSchema,
} from './values';

export const severitySchema = z.enum(['error', 'warning']);
export type Severity = z.output<typeof severitySchema>;

/** One cause, however many lines it touches. */
export const problemSchema = z.object({
  /** Stays the same while the cause does. */
  id: idSchema,
  severity: severitySchema,
  code: z.string(),
  message: z.string(),
  /** How many rows or lines it touches. */
  count: z.int().nullable(),
  /** The money at stake. */
  amount: figureSchema.nullable(),
  service: z.string().nullable(),
  serviceId: idSchema.nullable(),
  /** These two are set where it is about one charge. */
  chargeType: z.string().optional(),
  forPeriod: periodSchema.optional(),
  /** The keyed field to mend, such as `invoice.total` or `fields.exchangeRate`. */
  field: z.string().nullable(),
  file: z.string().nullable(),
  /** The first row that it touches. */
  row: z.int().nullable(),
  column: z.string().nullable(),
  otherBatch: batchLinkSchema.nullable(),
  /** What differs, before and after, where the problem is a change of terms. */
  changes: z.array(fieldChangeSchema).optional(),
  /** Whether a reason can override the error, which makes it a warning. */
  overridable: z.boolean(),
  override: z.object({ reason: z.string(), by: personSchema }).nullable(),
});
export type Problem = z.output<typeof problemSchema>;

export const problemQuerySchema = pageQuerySchema.extend({
  severity: severitySchema.optional(),
  code: z.string().max(100).optional(),
});
export type ProblemQuery = z.output<typeof problemQuerySchema>;

/** The identifiers to mend. Left out, it means every unknown service in the batch. */
const identifiers = z.array(spellingSchema).min(1).max(1000).optional();

export const mendServicesSchema = z.discriminatedUnion('action', [
  z.object({
    action: z.literal('create'),
    revision: revisionSchema,
    identifiers,
    /** Left out, each is named by its identifier. */
    name: nameSchema.nullish(),
    serviceType: codeSchema,
    activeFrom: dateSchema,
    allocations: z.array(allocationSchema).min(1, 'Expected at least one customer.'),
  }),
  z.object({ action: z.literal('map'), revision: revisionSchema, identifiers, service: idSchema }),
  explainedEditSchema.extend({ action: z.literal('exclude'), identifiers }),
]);
export type MendServices = z.output<typeof mendServicesSchema>;

export const includeServiceSchema = z.object({
  revision: revisionSchema,
  identifier: spellingSchema,
});

export type IncludeService = z.output<typeof includeServiceSchema>;

export const reasonSchema = z.object({ reason: commentSchema });
export type Reason = z.output<typeof reasonSchema>;
