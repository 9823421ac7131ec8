import { z } from 'zod';
import { batchLinkSchema } from './batches';
import { explainedEditSchema } from './keying';
import { pageQuerySchema, searchQuerySchema } from './lists';
import { personSchema } from './people';
import { stepSchema } from './plans';
import {
  chargeTypeSchema,
  codeSchema,
  dateSchema,
  decimalSchema,
  figureSchema,
  identifierSchema,
  idSchema,
  labelSchema,
  periodSchema,
  spellingSchema,
} from './values';

/**
 * A `true-up` has no lines: it moves what other batches posted, so that its pool stays right.
 * A `reversal` is the exact negative of a posted charge, and a `rebill` is the difference that
 * corrected terms make to one. A `dispute` is the difference that a dispute, or conceding it, makes
 * to a posted charge. One that is `withheld` is wholly disputed, and has no customer.
 */
export const chargeKindSchema = z.enum([
  'charge',
  'true-up',
  'reversal',
  'rebill',
  'dispute',
  'withheld',
  'accrual',
]);
export type ChargeKind = z.output<typeof chargeKindSchema>;

export const chargeSchema = z.object({
  /** Stays the same when the batch is repriced. */
  id: idSchema,
  kind: chargeKindSchema,
  service: z.string(),
  /** Null while the service is unknown. */
  serviceId: idSchema.nullable(),
  serviceName: z.string().nullable(),
  chargeType: z.string(),
  /** The month that it is for: the batch's period, or an earlier one on a catch-up. */
  forPeriod: periodSchema,
  lines: z.int(),
  quantity: figureSchema.nullable(),
  unit: z.string().nullable(),
  /** False while an error stops the charge from earning anything. */
  priced: z.boolean(),
  ratePlan: z.string().nullable(),
  ratePlanName: z.string().nullable(),
  /** What is kept out of its cost: disputed, or if negative, a credit that settles a dispute. */
  withheld: figureSchema,
  cost: figureSchema,
  revenue: figureSchema,
  tax: figureSchema,
  margin: figureSchema,
});
export type Charge = z.output<typeof chargeSchema>;

/** How a revenue was reached. A charge has one for each pool that it draws on. */
export const workingSchema = z.object({ title: z.string(), steps: z.array(stepSchema) });
export type Working = z.output<typeof workingSchema>;

export const chargeDetailSchema = chargeSchema.extend({
  working: z.array(workingSchema),
  /** The batch whose lines a re-bill's charge prices again. */
  corrects: batchLinkSchema.nullable(),
  shares: z.array(
    z.object({
      /** Its place in the service's allocation, from 0. */
      position: z.int(),
      customer: z.string(),
      customerName: z.string(),
      costCentre: z.string().nullable(),
      /** In a month in which the service moved, of its days. */
      percent: figureSchema,
      /** The first and last day that it was theirs, in a month in which the service moved. */
      days: z.object({ first: dateSchema, last: dateSchema }).nullable(),
      cost: figureSchema,
      revenue: figureSchema,
      tax: figureSchema,
    }),
  ),
});
export type ChargeDetail = z.output<typeof chargeDetailSchema>;

export const chargeQuerySchema = searchQuerySchema.extend({
  /** Only the charges that this customer has a share of. */
  customer: codeSchema.optional(),
});
export type ChargeQuery = z.output<typeof chargeQuerySchema>;

/** One customer's shares of a batch's charges, added up. */
export const customerTotalsSchema = z.object({
  customer: z.string(),
  customerName: z.string(),
  charges: z.int(),
  cost: figureSchema,
  revenue: figureSchema,
  tax: figureSchema,
  margin: figureSchema,
});
export type CustomerTotals = z.output<typeof customerTotalsSchema>;

export const lineValuesSchema = z.object({
  service: identifierSchema.nullable(),
  date: dateSchema.nullable(),
  chargeType: chargeTypeSchema,
  quantity: decimalSchema.nullable(),
  unit: labelSchema(200).nullable(),
  amount: decimalSchema,
  tax: decimalSchema,
});
export type LineValues = z.output<typeof lineValuesSchema>;

export const LINE_ID = /^\d{1,9}-\d{1,9}$/;

export const lineIdSchema = z
  .string()
  .regex(LINE_ID, "Expected a line's id.")
  .transform((text) => {
    const [setId = 0, ordinal = 0] = text.split('-').map(Number);
    return { setId, ordinal };
  });
export type LineId = z.output<typeof lineIdSchema>;

/** A line as it was read, with any correction or exclusion beside it. */
export const lineSchema = z.object({
  id: z.string(),
  /** Null for a keyed line. */
  file: z.object({ id: z.string(), name: z.string() }).nullable(),
  /** On a line that revises meter data: what it does, and the file that its row is in. */
  revision: z.string().nullable(),
  row: z.int(),
  service: z.string().nullable(),
  date: z.string().nullable(),
  chargeType: z.string(),
  description: z.string().nullable(),
  quantity: figureSchema.nullable(),
  unit: z.string().nullable(),
  amount: figureSchema,
  tax: figureSchema,
  change: z
    .object({
      /** `exclude-service` means that every line of its service is excluded. */
      action: z.enum(['correct', 'exclude', 'exclude-service']),
      /** Only the values that were corrected. */
      corrected: lineValuesSchema.partial(),
      reason: z.string(),
      by: personSchema,
    })
    .nullable(),
});
export type Line = z.output<typeof lineSchema>;

export const lineQuerySchema = pageQuerySchema.extend({
  charge: idSchema.optional(),
  /** An identifier as the source spelled it. */
  service: spellingSchema.optional(),
  /** True for the lines that were corrected or excluded one by one. */
  changed: z.stringbool().optional(),
});
export type LineQuery = z.output<typeof lineQuerySchema>;

export const lineCorrectionSchema = explainedEditSchema.extend({
  corrected: lineValuesSchema
    .partial()
    .refine((values) => Object.keys(values).length > 0, 'Nothing was corrected.'),
});
export type LineCorrection = z.output<typeof lineCorrectionSchema>;
