import { z } from 'zod';
import { fieldChangeSchema } from '../history';

export const setupImportQuerySchema = z.object({
  /** The `fingerprint` of a preview. Without it, nothing is saved. */
  apply: z.string().max(100).optional(),
});

const placeSchema = z
  .int()
  .min(1)
  .max(2 ** 24);

/** The upload's text field `mapping`, as JSON. What it leaves out is guessed. */
export const sheetMappingSchema = z.strictObject({
  sheet: z.string().max(200).optional(),
  headerRow: placeSchema.optional(),
  /** The column of each field, counted from 1. Null means none. */
  columns: z.record(z.string(), placeSchema.nullable()).optional(),
  /** A field's value wherever the sheet gives none. An empty `supplier` means our own services. */
  values: z.record(z.string(), z.string().max(200)).optional(),
  skipRows: z.array(placeSchema).max(100_000).optional(),
  createCustomers: z.boolean().optional(),
});
export type SheetMapping = z.output<typeof sheetMappingSchema>;

const sheetFieldSchema = z.object({
  field: z.string(),
  /** Its heading in an export, which is also what errors call it. */
  heading: z.string(),
  required: z.boolean(),
  column: z.int().nullable(),
  /** What it takes as one value for the whole file, if it may have one. */
  takes: z
    .enum(['date', 'text', 'suppliers', 'customers', 'service-types', 'batch-types'])
    .nullable(),
});
export type SheetField = z.output<typeof sheetFieldSchema>;

/** How a sheet was read. */
const sheetReadingSchema = z.object({
  sheets: z.array(z.string()),
  sheet: z.string().nullable(),
  headerRow: z.int().nullable(),
  columns: z.array(z.object({ column: z.int(), heading: z.string(), example: z.string() })),
  fields: z.array(sheetFieldSchema),
  columnsLeftOut: z.array(z.string()),
  /** Totals, notes and the like, and those in `skipRows`. */
  rowsLeftOut: z.array(z.object({ row: z.int(), text: z.string() })),
});
export type SheetReading = z.output<typeof sheetReadingSchema>;

/** Cells that are wrong in the same way. The message is that of the first. */
const errorGroupSchema = z.object({
  column: z.string().nullable(),
  message: z.string(),
  rows: z.array(z.int()),
  count: z.int(),
  /** A few of the values in the other cells, where they differ. */
  otherValues: z.array(z.string()),
});
export type ErrorGroup = z.output<typeof errorGroupSchema>;

const importedRecordSchema = z.object({
  row: z.int(),
  label: z.string(),
  changes: z.array(fieldChangeSchema),
});

/** What a spreadsheet of set-up would do, or did. The lists of records and errors stop at 1,000, and `counts` is whole. */
export const setupImportSchema = z.object({
  applied: z.boolean(),
  fingerprint: z.string(),
  counts: z.object({ added: z.int(), changed: z.int(), unchanged: z.int(), errors: z.int() }),
  added: z.array(importedRecordSchema),
  changed: z.array(importedRecordSchema),
  errors: z.array(
    z.object({ row: z.int().nullable(), column: z.string().nullable(), message: z.string() }),
  ),
  errorGroups: z.array(errorGroupSchema),
  /** What is odd, but does not stop the import. */
  warnings: z.array(z.string()),
  /** Those that the sheet names and nobody has set up, with the codes that `createCustomers` gives. */
  missingCustomers: z.array(z.object({ code: z.string(), name: z.string() })),
  reading: sheetReadingSchema,
});
export type SetupImport = z.output<typeof setupImportSchema>;
