import { z } from 'zod';
import { explainedEditSchema } from './keying';
import {
  centsSchema,
  chargeTypeSchema,
  codeSchema,
  commentSchema,
  figureSchema,
  identifierSchema,
  idSchema,
  labelSchema,
  nonNegativeSchema,
  periodSchema,
} from './values';

export const newAccrualSchema = z.object({
  batchType: codeSchema,
  reason: commentSchema.optional(),
});
export type NewAccrual = z.output<typeof newAccrualSchema>;

export const estimateAdjustmentSchema = explainedEditSchema
  .extend({
    service: identifierSchema,
    chargeType: chargeTypeSchema,
    /** Before tax, in the ledger's currency. Null withdraws an earlier adjustment. */
    amount: centsSchema.nullable(),
    /** With none, the estimate keeps its usage. */
    quantity: nonNegativeSchema.nullish(),
    unit: labelSchema(40).nullish(),
  })
  .refine(({ quantity, unit }) => quantity ?? !unit, {
    path: ['quantity'],
    error: 'A unit needs a quantity.',
  });
export type EstimateAdjustment = z.output<typeof estimateAdjustmentSchema>;

const figuresSchema = z.object({ cost: figureSchema, revenue: figureSchema });

/** The accrual that a batch is, or that stood in for it. */
export const accrualSchema = z.object({
  id: idSchema,
  number: z.int(),
  /** Both are null until it is finalised. */
  postedPeriod: periodSchema.nullable(),
  reversesIn: periodSchema.nullable(),
  estimated: figuresSchema,
  /** What is posted for the month, with the batch asked about if that is a bill. Null with no bill. */
  billed: figuresSchema.nullable(),
});
export type Accrual = z.output<typeof accrualSchema>;

/** One service and charge type of an estimate, beside what was billed for it. */
export const estimateLineSchema = z.object({
  service: z.string(),
  serviceName: z.string().nullable(),
  chargeType: z.string(),
  /** Where the estimate came from, in words. Null, as is `estimated`, for what was not foreseen. */
  basis: z.string().nullable(),
  adjusted: z.boolean(),
  quantity: figureSchema.nullable(),
  unit: z.string().nullable(),
  estimated: figuresSchema.nullable(),
  billed: figuresSchema.nullable(),
});
export type EstimateLine = z.output<typeof estimateLineSchema>;
