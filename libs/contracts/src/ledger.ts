import { z } from 'zod';
import { pageQuerySchema } from './lists';
import {
  codeSchema,
  dateSchema,
  figureSchema,
  idSchema,
  labelSchema,
  periodSchema,
} from './values';

export const ledgerEntrySchema = z.object({
  id: z.string(),
  batch: idSchema,
  batchNumber: z.int(),
  charge: idSchema,
  /** The period that it was posted in. */
  period: periodSchema,
  /** The month that the amount is for. */
  forPeriod: periodSchema,
  customer: z.string(),
  customerName: z.string(),
  costCentre: z.string().nullable(),
  service: z.string(),
  serviceId: idSchema,
  serviceName: z.string(),
  chargeType: z.string(),
  /** What its lines say, unless they say many different things. */
  description: z.string().nullable(),
  dateFrom: dateSchema.nullable(),
  dateTo: dateSchema.nullable(),
  quantity: figureSchema.nullable(),
  unit: z.string().nullable(),
  cost: figureSchema,
  revenue: figureSchema,
  tax: figureSchema,
  taxPercent: figureSchema,
});
export type LedgerEntry = z.output<typeof ledgerEntrySchema>;

/** Stands for our own services where a supplier's code is wanted. */
export const NO_SUPPLIER = '-';

/** Stands for the entries that have no cost centre. */
export const NO_COST_CENTRE = '-';

export const ledgerFilterSchema = z.object({
  /** One month. Otherwise `from` and `to` give the first and the last. */
  period: periodSchema.optional(),
  from: periodSchema.optional(),
  to: periodSchema.optional(),
  /** Whether an entry counts in the month that it was posted in, as by default, or that it is for. */
  months: z.enum(['posted', 'for']).optional(),
  customer: codeSchema.optional(),
  supplier: codeSchema.or(z.literal(NO_SUPPLIER)).optional(),
  serviceType: codeSchema.optional(),
  serviceId: idSchema.optional(),
  costCentre: labelSchema(64).optional(),
  batch: idSchema.optional(),
});
export type LedgerFilter = z.output<typeof ledgerFilterSchema>;

export const ledgerQuerySchema = pageQuerySchema.extend(ledgerFilterSchema.shape);
export type LedgerQuery = z.output<typeof ledgerQuerySchema>;

export const ledgerTotalsSchema = z.object({
  entries: z.int(),
  cost: figureSchema,
  revenue: figureSchema,
  tax: figureSchema,
});
export type LedgerTotals = z.output<typeof ledgerTotalsSchema>;
