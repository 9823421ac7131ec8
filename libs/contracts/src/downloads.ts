import { z } from 'zod';

export const sheetKindSchema = z.enum(['csv', 'xlsx']);
export type SheetKind = z.output<typeof sheetKindSchema>;

export const downloadQuerySchema = z.object({
  bom: z.stringbool('Expected true or false.').optional().meta({
    description: 'Starts a CSV file with a byte-order mark, by which Excel knows it for UTF-8.',
  }),
});
export type DownloadQuery = z.output<typeof downloadQuerySchema>;
