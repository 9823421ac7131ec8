import Big from 'big.js';
import { z } from 'zod';
import {
  codeSchema,
  dateSchema,
  identifierSchema,
  idSchema,
  nameSchema,
  periodSchema,
  positiveSchema,
  labelSchema,
} from '../values';
import { revised, setupQuerySchema } from './records';
import { taxCodeSchema } from './service-types';

export const allocationSchema = z.object({
  from: periodSchema,
  customer: codeSchema,
  costCentre: labelSchema(64).nullable().default(null),
  percent: positiveSchema,
});
export type Allocation = z.output<typeof allocationSchema>;

const allocationsSchema = z
  .array(allocationSchema)
  .max(1000)
  .superRefine((allocations, context) => {
    const totals = new Map<string, Big>();
    const seen = new Set<string>();

    allocations.forEach(({ from, customer, costCentre, percent }, index) => {
      totals.set(from, Big(percent).plus(totals.get(from) ?? 0));

      const key = JSON.stringify([from, customer, costCentre]);
      if (seen.has(key)) {
        const message = `${customer} is listed twice from ${from} with the same cost centre.`;
        context.addIssue({ code: 'custom', path: [index, 'customer'], message });
      }
      seen.add(key);
    });

    for (const [from, total] of totals) {
      if (total.eq(100)) continue;
      context.addIssue(`The shares from ${from} add up to ${total.toFixed()}%, not 100%.`);
    }
  });

export const MOST_ALIASES = 100;

const fields = {
  identifier: identifierSchema,
  name: nameSchema,
  serviceType: codeSchema,
  supplier: codeSchema.nullable().default(null),
  activeFrom: dateSchema,
  activeTo: dateSchema.nullable().default(null),
  allocations: allocationsSchema.default([]),
  /** Other identifiers by which the supplier's files name this service. */
  aliases: z.array(identifierSchema).max(MOST_ALIASES).default([]),
};

export const serviceInputSchema = z
  .strictObject(fields)
  .refine(({ activeFrom, activeTo }) => activeTo === null || activeTo >= activeFrom, {
    path: ['activeTo'],
    error: 'The service cannot end before it starts.',
  });
export type ServiceInput = z.output<typeof serviceInputSchema>;

export const serviceSchema = z.object({
  id: idSchema,
  ...fields,
  ...revised,
  serviceTypeName: z.string(),
  taxCode: taxCodeSchema,
  supplierName: z.string().nullable(),
  allocations: z.array(allocationSchema.extend({ customerName: z.string() })),
});
export type Service = z.output<typeof serviceSchema>;

export const serviceQuerySchema = setupQuerySchema.extend({
  supplier: codeSchema.optional(),
  /** True for our own services alone, which have no supplier. */
  own: z.stringbool().optional(),
  serviceType: codeSchema.optional(),
  customer: codeSchema.optional(),
});
export type ServiceQuery = z.output<typeof serviceQuerySchema>;

/** The months in which posted revenue has fixed a record's effect (billing rule 7). */
export const fixedPeriodsSchema = z.object({ periods: z.array(periodSchema) });
export type FixedPeriods = z.output<typeof fixedPeriodsSchema>;
