import Big from 'big.js';
import { z } from 'zod';
import {
  codeSchema,
  dateSchema,
  identifierSchema,
  idSchema,
  labelSchema,
  nameSchema,
  periodSchema,
  positiveSchema,
  revisionSchema,
  spellingSchema,
} from '../values';
import { revised, setupQuerySchema } from './records';
import { taxCodeSchema } from './service-types';

const holderSchema = z.object({
  customer: codeSchema,
  costCentre: labelSchema(64).nullable().default(null),
  percent: positiveSchema,
});

export const allocationSchema = z.object({
  from: periodSchema,
  /** The day of that month on which it starts. */
  fromDay: z.int().min(1).max(31).default(1),
  /** The day on which the service was disconnected, if it was later given to someone else. */
  until: dateSchema.nullable().default(null),
  ...holderSchema.shape,
});
export type Allocation = z.output<typeof allocationSchema>;

/** The date on which an allocation starts. */
export const startOf = ({ from, fromDay }: Pick<Allocation, 'from' | 'fromDay'>): string =>
  `${from}-${String(fromDay).padStart(2, '0')}`;

const allocationsSchema = z
  .array(allocationSchema)
  .max(1000)
  .superRefine((allocations, context) => {
    const totals = new Map<string, Big>();
    const ends = new Map<string, string | null>();
    const seen = new Set<string>();

    allocations.forEach((allocation, index) => {
      const { from, fromDay, until, customer, costCentre, percent } = allocation;
      const start = fromDay === 1 ? from : startOf(allocation);
      const fault = (field: string, message: string) =>
        context.addIssue({ code: 'custom', path: [index, field], message });

      if (fromDay > 28 && !dateSchema.safeParse(start).success)
        fault('fromDay', `${from} has no day ${fromDay}.`);
      if (until !== null && until < start)
        fault('until', 'The allocation cannot end before it starts.');
      if (ends.has(start) && ends.get(start) !== until)
        fault('until', `The shares from ${start} must end on the same day.`);

      const key = JSON.stringify([start, customer, costCentre]);
      if (seen.has(key))
        fault('customer', `${customer} is listed twice from ${start} with the same cost centre.`);

      seen.add(key);
      ends.set(start, until);
      totals.set(start, Big(percent).plus(totals.get(start) ?? 0));
    });

    for (const [start, total] of totals) {
      if (total.eq(100)) continue;
      context.addIssue(`The shares from ${start} add up to ${total.toFixed()}%, not 100%.`);
    }
  });

export const serviceMoveSchema = z.object({
  revision: revisionSchema,
  /** The new holders' first day. */
  on: dateSchema,
  to: z.array(holderSchema).min(1, 'Expected at least one customer.').max(100),
});
export type ServiceMove = z.output<typeof serviceMoveSchema>;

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

export const nearMatchQuerySchema = z.object({
  /** Left out, it means the batch's first unknown services. */
  identifier: spellingSchema.optional(),
});

/** The services that a spelling in a batch may have meant, the likeliest first. */
export const nearMatchSchema = z.object({
  identifier: z.string(),
  services: z.array(
    serviceSchema.pick({
      id: true,
      identifier: true,
      name: true,
      supplier: true,
      supplierName: true,
    }),
  ),
});
export type NearMatch = z.output<typeof nearMatchSchema>;

/** How many of a sample's services are set up, for the supplier that has the most of them. */
export const knownServicesSchema = z.object({
  named: z.int(),
  known: z.int(),
  /** How many would be known under the phone rule, where the format could have it. */
  knownAsPhones: z.int(),
  /** Null for our own services, and where none is known. */
  supplierName: z.string().nullable(),
  /** The first few that are not known. */
  unknown: z.array(z.string()),
});
export type KnownServices = z.output<typeof knownServicesSchema>;

/** The months in which posted revenue has fixed a record's effect (billing rule 7). */
export const fixedPeriodsSchema = z.object({ periods: z.array(periodSchema) });
export type FixedPeriods = z.output<typeof fixedPeriodsSchema>;
