import { z } from 'zod';
import { batchLinkSchema } from './batches';
import { fieldChangeSchema } from './history';
import { commentSchema, figureSchema, idSchema, periodSchema } from './values';

export const newRebillSchema = z.object({
  /** The month that the services were billed for. */
  period: periodSchema,
  services: z.array(idSchema).min(1, 'Expected at least one service.').max(1000),
  reason: commentSchema,
});
export type NewRebill = z.output<typeof newRebillSchema>;

export const rebillCandidateQuerySchema = z
  .object({ period: periodSchema.optional(), service: idSchema.optional() })
  .refine(({ period, service }) => period ?? service, {
    path: ['period'],
    error: 'Give a period, a service or both.',
  });
export type RebillCandidateQuery = z.output<typeof rebillCandidateQuerySchema>;

/** A service and month that was posted on terms which set-up no longer has. */
export const rebillCandidateSchema = z.object({
  period: periodSchema,
  serviceId: idSchema,
  service: z.string(),
  serviceName: z.string(),
  /** As posted, and as set-up has it. */
  changes: z.array(fieldChangeSchema),
});
export type RebillCandidate = z.output<typeof rebillCandidateSchema>;

const sideSchema = z.object({ cost: figureSchema, revenue: figureSchema, tax: figureSchema });

const comparedSchema = z.object({ before: sideSchema, after: sideSchema, difference: sideSchema });

const changeOfTermsSchema = z.object({
  services: z.array(z.string()),
  changes: z.array(fieldChangeSchema),
});
export type ChangeOfTerms = z.output<typeof changeOfTermsSchema>;

/** A re-bill beside what was posted for its services, or a replacement beside its original. */
export const comparisonSchema = z.object({
  /** The batch that is replaced. Null for a re-bill. */
  original: batchLinkSchema.nullable(),
  /** Why the re-bill was asked for, or why the original was undone. */
  reason: z.string().nullable(),
  /** Of everything compared, changed or not. */
  totals: comparedSchema,
  /** What a re-bill changes, with the services that change alike together. */
  terms: z.array(changeOfTermsSchema),
  /** The same totals for each customer who has a row that differs. */
  customers: z.array(comparedSchema.extend({ customer: z.string(), customerName: z.string() })),
  /** How many rows differ. The first 1,000 are listed. */
  differing: z.int(),
  rows: z.array(
    comparedSchema.extend({
      service: z.string(),
      chargeType: z.string(),
      forPeriod: periodSchema,
      customer: z.string(),
      customerName: z.string(),
      costCentre: z.string().nullable(),
    }),
  ),
});
export type Comparison = z.output<typeof comparisonSchema>;
