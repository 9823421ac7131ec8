import { z } from 'zod';
import { batchLinkSchema } from './batches';
import { codeSchema, figureSchema, idSchema, periodSchema } from './values';

export const overpaymentQuerySchema = z.object({
  supplier: codeSchema.optional(),
  contractRate: idSchema.optional(),
  from: periodSchema.optional(),
  to: periodSchema.optional(),
});
export type OverpaymentQuery = z.output<typeof overpaymentQuerySchema>;

const postedChargeSchema = z.object({
  batch: batchLinkSchema.extend({ revision: z.int() }),
  supplier: z.string(),
  supplierName: z.string(),
  service: z.string(),
  serviceId: idSchema,
  chargeType: z.string(),
  forPeriod: periodSchema,
});

const overpaymentSchema = postedChargeSchema.extend({
  /** The excess that is not yet disputed, before tax and in the ledger's currency. */
  amount: figureSchema,
  working: z.string(),
});
export type Overpayment = z.output<typeof overpaymentSchema>;

/** Posted charges above their contract rates, the largest first. The lists stop at 1,000, and `total` and `counts` are whole. */
export const overpaymentsSchema = z.object({
  total: figureSchema,
  counts: z.object({ overpaid: z.int(), unchecked: z.int() }),
  items: z.array(overpaymentSchema),
  /** Those whose usage cannot be measured. */
  unchecked: z.array(postedChargeSchema.extend({ reason: z.string() })),
});
export type Overpayments = z.output<typeof overpaymentsSchema>;
