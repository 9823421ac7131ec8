import { z } from 'zod';
import { fieldChangeSchema } from '../history';

export const setupImportQuerySchema = z.object({
  /** The `fingerprint` of a preview. Without it, nothing is saved. */
  apply: z.string().max(100).optional(),
});

const importedRecordSchema = z.object({
  row: z.int(),
  label: z.string(),
  changes: z.array(fieldChangeSchema),
});

/** What a spreadsheet of set-up would do, or did. Each list stops at 1,000, and `counts` is whole. */
export const setupImportSchema = z.object({
  applied: z.boolean(),
  fingerprint: z.string(),
  counts: z.object({ added: z.int(), changed: z.int(), unchanged: z.int(), errors: z.int() }),
  added: z.array(importedRecordSchema),
  changed: z.array(importedRecordSchema),
  errors: z.array(
    z.object({ row: z.int().nullable(), column: z.string().nullable(), message: z.string() }),
  ),
});
export type SetupImport = z.output<typeof setupImportSchema>;
