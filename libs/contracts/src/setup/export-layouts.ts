import { z } from 'zod';
import { entryFieldSchema, LAYOUT_FIELDS, type LayoutField, RECORD_FIELDS } from '../layout-fields';
import { codeSchema, nameSchema } from '../values';
import { activeSchema, revised } from './records';

const MOST_COLUMNS = 100;

const oneLine = z
  .string()
  .max(200)
  .regex(/^\P{Cc}*$/u, 'Expected text on one line.');

const columnsOf = (fields: readonly LayoutField[]) =>
  z
    .array(
      z.strictObject({
        field: z.enum(fields),
        /** With none, it is the field's label. */
        heading: oneLine.nullable().default(null),
        /** What a `constant` says. With none, it is blank. */
        text: oneLine.nullable().default(null),
        /** In characters. In a delimited file, it is the most that the column takes. */
        width: z.int().min(1).max(1000).nullable().default(null),
        /** With none, figures go to the right and all else to the left. */
        align: z.enum(['left', 'right', 'zeros']).nullable().default(null),
      }),
    )
    .max(MOST_COLUMNS);

const settingsSchema = z.strictObject({
  kind: z.enum(['delimited', 'fixed-width']).default('delimited'),
  separator: z
    .string()
    .regex(/^[\t,;:|~^!#*]$/, 'Expected a tab, or one of , ; : | ~ ^ ! # *')
    .default(','),
  quoting: z.enum(['needed', 'text', 'always', 'never']).default('needed'),
  headings: z.boolean().default(true),
  lineEnding: z.enum(['crlf', 'lf']).default('crlf'),
  encoding: z.enum(['utf-8', 'ascii']).default('utf-8'),
  dateFormat: z
    .string()
    .max(20)
    .regex(
      /^(?=.*DD)(?=.*MM)(?=.*YY)((YYYY|YY|MMM|MM|DD)[-/. ]?){3}$/,
      'Expected DD, MM or MMM, and YY or YYYY, such as DD/MM/YYYY.',
    )
    .default('YYYY-MM-DD'),
  monthFormat: z
    .string()
    .max(20)
    .regex(
      /^(?=.*MM)(?=.*YY)((YYYY|YY|MMM|MM)[-/. ]?){2}$/,
      'Expected MM or MMM, and YY or YYYY, such as YYYYMM.',
    )
    .default('YYYY-MM'),
  /** With `none`, an amount is in cents. */
  decimalMark: z.enum(['point', 'comma', 'none']).default('point'),
  sign: z
    .enum(['leading', 'trailing', 'always-leading', 'always-trailing', 'brackets', 'cr'])
    .default('leading'),
  /** With none, a quantity has the places that it needs, and always a mark before them. */
  quantityPlaces: z.int().min(0).max(12).nullable().default(null),
  /** One row for all the entries that agree in every column that is not added up. */
  summed: z.boolean().default(false),
  sortBy: z.array(entryFieldSchema).max(5).default([]),
  header: columnsOf(RECORD_FIELDS.header).default([]),
  columns: columnsOf(RECORD_FIELDS.columns).min(1, 'A layout needs at least one column.'),
  trailer: columnsOf(RECORD_FIELDS.trailer).default([]),
  fileName: z
    .string()
    .max(100)
    .regex(
      /^(?![.-])([\w.-]|\{(number(:[1-9])?|date|period)\})+$/,
      'Expected letters, digits, dots, dashes or underscores, with any of {number}, {number:4}, {date} and {period}.',
    )
    .regex(/\{number/, 'Include {number}, so that no export’s file replaces another’s.')
    .default('export-{number}.csv'),
});

export const layoutDefinitionSchema = settingsSchema.superRefine((layout, context) => {
  const refuse = (message: string, ...path: (string | number)[]) =>
    context.addIssue({ code: 'custom', message, path });
  const has = (wanted: LayoutField) => layout.columns.some(({ field }) => field === wanted);

  for (const record of ['header', 'columns', 'trailer'] as const) {
    for (const [at, { field, width, align }] of layout[record].entries()) {
      if (width === null && (layout.kind === 'fixed-width' || align !== null))
        refuse('A column that is padded needs a width.', record, at, 'width');
      if (record === 'columns' && layout.summed && field === 'quantity' && !has('unit'))
        refuse('To add up quantities, add a Unit column too.', record, at, 'field');
    }
  }

  for (const [at, field] of layout.sortBy.entries()) {
    if (layout.summed && !has(field))
      refuse(
        `To sort summed rows by ${LAYOUT_FIELDS[field].label}, add it as a column.`,
        'sortBy',
        at,
      );
  }
});
export type LayoutDefinition = z.output<typeof layoutDefinitionSchema>;
export type LayoutColumn = LayoutDefinition['columns'][number];

export const exportLayoutInputSchema = z.strictObject({
  code: codeSchema,
  name: nameSchema,
  definition: layoutDefinitionSchema,
  active: activeSchema,
});
export type ExportLayoutInput = z.output<typeof exportLayoutInputSchema>;

export const exportLayoutSchema = exportLayoutInputSchema.extend(revised);
export type ExportLayout = z.output<typeof exportLayoutSchema>;

export const layoutPreviewSchema = z.object({
  fileName: z.string(),
  /** The file, or nothing if there is a problem. */
  text: z.string(),
  /** What does not fit. */
  problem: z.string().nullable(),
  entries: z.int(),
  /** Whether the entries are made up, because the ledger is empty. */
  sample: z.boolean(),
});
export type LayoutPreview = z.output<typeof layoutPreviewSchema>;
