import { z } from 'zod';
import {
  centsSchema,
  chargeTypeSchema,
  codeSchema,
  dateSchema,
  DEFAULT_CHARGE_TYPE,
  figureSchema,
  identifierSchema,
  idSchema,
  nameSchema,
  periodSchema,
} from '../values';
import { revised, setupQuerySchema } from './records';

const fields = {
  code: codeSchema,
  /** The description on its lines. */
  name: nameSchema,
  batchType: codeSchema,
  /** The identifier of a service of the batch type's supplier. With none, of any service. */
  service: identifierSchema,
  /** For our own fee on a supplier's service. Needed only where two services have the identifier. */
  serviceSupplier: codeSchema.nullable().default(null),
  chargeType: chargeTypeSchema.default(DEFAULT_CHARGE_TYPE),
  /** A recurring charge has a price a month. A one-off is billed whole, on its one price's date. */
  recurring: z.boolean().default(true),
  /** The charge starts with its first price. */
  prices: z
    .array(z.object({ from: dateSchema, amount: centsSchema }))
    .min(1, 'Expected a price.')
    .max(600),
  ends: dateSchema.nullable().default(null),
};

export const storedChargeInputSchema = z
  .strictObject(fields)
  .superRefine(({ recurring, prices, ends }, context) => {
    const fault = (path: (string | number)[], message: string) =>
      context.addIssue({ code: 'custom', path, message });

    prices.forEach(({ from }, index) => {
      const previous = prices[index - 1];
      if (previous && from <= previous.from)
        fault(['prices', index, 'from'], 'Each price must start after the one before.');
    });
    if (ends !== null && prices[0] && ends < prices[0].from)
      fault(['ends'], 'The charge cannot end before it starts.');
    if (!recurring && prices.length > 1) fault(['prices'], 'A one-off charge has one price.');
    if (!recurring && ends !== null) fault(['ends'], 'A one-off charge has no end.');
  });
export type StoredChargeInput = z.output<typeof storedChargeInputSchema>;

export const storedChargeSchema = z.object({
  ...fields,
  ...revised,
  batchTypeName: z.string(),
  serviceId: idSchema,
  serviceName: z.string(),
});
export type StoredCharge = z.output<typeof storedChargeSchema>;

/** `active` is false for a charge whose last day has passed. */
export const storedChargeQuerySchema = setupQuerySchema.extend({
  batchType: codeSchema.optional(),
});
export type StoredChargeQuery = z.output<typeof storedChargeQuerySchema>;

/** How a batch of stored charges differs from the month before. */
export const reconciliationSchema = z.object({
  previousPeriod: periodSchema,
  unchanged: z.int(),
  items: z.array(
    z.object({
      change: z.enum(['new', 'ended', 'changed', 'catch-up']),
      code: z.string(),
      name: z.string(),
      service: z.string(),
      /** The month that it bills, which for a catch-up is not the batch's. */
      period: periodSchema,
      /** Null for what is new, and for a catch-up. */
      before: figureSchema.nullable(),
      after: figureSchema,
    }),
  ),
});
export type Reconciliation = z.output<typeof reconciliationSchema>;
