import { z } from 'zod';
import { ledgerTotalsSchema } from './ledger';
import { personSchema } from './people';
import { layoutDefinitionSchema } from './setup/export-layouts';
import { codeSchema, instantSchema, periodSchema } from './values';

export const exportRequestSchema = z.strictObject({
  periods: z
    .array(periodSchema)
    .min(1, 'Choose at least one period.')
    .max(1200)
    .optional()
    .meta({ description: 'Takes only entries posted in these. With none, it takes every period.' }),
  layout: codeSchema.nullish().meta({ description: 'The code of an export layout.' }),
});
export type ExportRequest = z.output<typeof exportRequestSchema>;

export const exportSchema = ledgerTotalsSchema.extend({
  number: z.int(),
  /** The periods that its entries were posted in. */
  periods: z.array(periodSchema),
  createdAt: instantSchema,
  createdBy: personSchema,
  /** As it stood when the export was made. */
  layout: z
    .object({
      code: z.string(),
      name: z.string(),
      fileName: z.string(),
      definition: layoutDefinitionSchema,
    })
    .nullable(),
});
export type LedgerExport = z.output<typeof exportSchema>;

const waitingPeriodSchema = ledgerTotalsSchema.extend({
  period: periodSchema,
  status: z.enum(['open', 'closed']),
});
export type WaitingPeriod = z.output<typeof waitingPeriodSchema>;

export const unexportedSchema = ledgerTotalsSchema.extend({
  /** Those with entries waiting, the earliest first. */
  periods: z.array(waitingPeriodSchema),
  /** The code of the layout that an export was last made in, of those still active. */
  lastLayout: z.string().nullable(),
});
export type Unexported = z.output<typeof unexportedSchema>;
