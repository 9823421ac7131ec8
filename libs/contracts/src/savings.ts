import { z } from 'zod';
import { figureSchema, idSchema, periodSchema } from './values';

export const SAVING_KINDS = ['unused', 'below-cost'] as const;
export type SavingKind = (typeof SAVING_KINDS)[number];

const savingSchema = z.object({
  kind: z.enum(SAVING_KINDS),
  serviceId: idSchema,
  service: z.string(),
  serviceName: z.string(),
  supplierName: z.string().nullable(),
  /** The last month that it had any usage in. */
  lastUsed: periodSchema.nullable(),
  cost: figureSchema,
  revenue: figureSchema,
  /** The cost of an unused service, or the loss on one that earns too little. */
  atStake: figureSchema,
});
export type Saving = z.output<typeof savingSchema>;

/** Over three months, by the month that each amount is for. */
export const savingsSchema = z.object({
  from: periodSchema,
  to: periodSchema,
  lists: z.array(
    z.object({
      kind: z.enum(SAVING_KINDS),
      services: z.int(),
      atStake: figureSchema,
      /** The hundred with the most at stake. The download has them all. */
      items: z.array(savingSchema),
    }),
  ),
});
export type Savings = z.output<typeof savingsSchema>;
