import { z } from 'zod';
import { fileShape } from './format-file';
import { fieldsIn, FORMAT_FIELDS, mappingShape } from './format-mapping';
import { flag, listOf, oneOf, settings, whole, words } from './format-parts';

/** As a format's `sheet` or `entry`: all of them. No sheet's name can hold it. */
export const EVERY = '*';

const tableColumnSchema = z.union(
  [words, whole(1, 16_384)],
  'Expected a column heading, or a position counted from 1.',
);
export type TableColumn = z.output<typeof tableColumnSchema>;

export const columnSpanSchema = settings({ start: whole(1, 100_000), width: whole(1, 2000) });
export type ColumnSpan = z.output<typeof columnSpanSchema>;

export const tableFormatSchema = settings({
  kind: z.literal('table'),
  ...mappingShape(tableColumnSchema, tableColumnSchema),
  optionalColumns: listOf(oneOf(FORMAT_FIELDS), 'fields').max(9).optional(),
  header: flag.optional(),
  headerRow: whole(1, 1000).optional(),
  headerRows: whole(1, 2).optional(),
  severalTables: flag.optional(),
  separator: z
    .string('Expected text.')
    .regex(/^[^"\r\n\0A-Za-z0-9]$/, 'Expected one character, such as ";" or a tab.')
    .optional(),
  sheet: z
    .union([words, whole(1, 1000)], "Expected a sheet's name, or its position counted from 1.")
    .optional(),
  skipSheets: listOf(words, 'names').max(100).optional(),
  ...fileShape,
});
export type TableFormat = z.output<typeof tableFormatSchema>;
export type DerivedColumn = NonNullable<TableFormat['derivedColumns']>[number];

export const fixedWidthFormatSchema = settings({
  kind: z.literal('fixed-width'),
  ...mappingShape(
    columnSpanSchema,
    z.union(
      [columnSpanSchema, words],
      'Expected a start and a width, or the name of a derived column.',
    ),
  ),
  /** The fields that derived columns hold. `columns` has only spans, which programs rely on. */
  derivedFields: fieldsIn(words).optional(),
  ...fileShape,
});
export type FixedWidthFormat = z.output<typeof fixedWidthFormatSchema>;
