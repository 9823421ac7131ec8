import { z } from 'zod';
import { downloadQuerySchema } from './downloads';
import { figureSchema } from './values';

export const financeLayoutSchema = z.enum(['plain', 'xero', 'myob']);
export type FinanceLayout = z.output<typeof financeLayoutSchema>;

export const financeFilesQuerySchema = z.object({ layout: financeLayoutSchema.default('plain') });

export const financeFileQuerySchema = downloadQuerySchema.extend({
  layout: financeLayoutSchema.optional().meta({
    description: 'With a layout, the journal holds only what the bills and sales do not.',
  }),
  part: z.coerce.number().int().min(1).max(100_000).optional().meta({
    description: 'One of the parts that the list of files gives.',
  }),
});
export type FinanceFileQuery = z.output<typeof financeFileQuerySchema>;

export const financeFileSchema = z.object({
  kind: z.enum(['bills', 'sales', 'journal']),
  part: z.int(),
  /** How many times the period had been reopened when these were posted. */
  reopenings: z.int(),
  /** Bills, invoices or journals. */
  documents: z.int(),
  /** With tax, or for a journal its debits. */
  total: figureSchema,
});
export type FinanceFile = z.output<typeof financeFileSchema>;
