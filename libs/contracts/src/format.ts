import { z } from 'zod';
import { meterContradictions, meterShape } from './format-meter';
import {
  cellText,
  type Contradiction,
  flag,
  listOf,
  oneOf,
  settings,
  settingsIn,
  whole,
  words,
} from './format-parts';
import { ifWrongType } from './limit-words';
import { currencySchema, decimalSchema, nonNegativeSchema, positiveSchema } from './values';

export const BUILT_IN_FORMAT_NAMES = [
  'telstra-obs',
  'asterisk',
  'nem',
  'ubl',
  'focus',
  'aws-cur',
] as const;
export type BuiltInFormatName = (typeof BUILT_IN_FORMAT_NAMES)[number];

/** What a column of a file can hold. */
export const FORMAT_FIELDS = [
  'service',
  'date',
  'chargeType',
  'description',
  'quantity',
  'unit',
  'amount',
  'tax',
  'currency',
] as const;
export type FormatField = (typeof FORMAT_FIELDS)[number];

export const FORMAT_ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'utf-32le',
  'utf-32be',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'iso-8859-15',
  'macintosh',
  'cp850',
  'shift_jis',
  'gb18030',
  'euc-kr',
] as const;
export type FormatEncoding = (typeof FORMAT_ENCODINGS)[number];

const tableColumnSchema = z.union(
  [words, whole(1, 16_384)],
  'Expected a column heading, or a position counted from 1.',
);

/** Charge types that cover the whole month, whatever their date. A move shares them by days. */
const monthlyShape = {
  monthlyChargeTypes: z
    .array(words, ifWrongType('Expected a list of charge types.'))
    .max(100)
    .optional(),
};

const spanSchema = settings({ start: whole(1, 100_000), width: whole(1, 2000) });

/** A quantity is raised to `first`, and beyond that to a whole number of further steps. */
const roundUpSchema = settings({ first: nonNegativeSchema, step: positiveSchema });
export type RoundUp = z.output<typeof roundUpSchema>;

/** The settings that tables and fixed-width files share. They differ in how they name a column. */
function mappingShape<Column extends z.ZodType>(column: Column) {
  const condition = settings({
    column,
    equals: cellText.optional(),
    notEquals: cellText.optional(),
    oneOf: z.array(cellText, ifWrongType('Expected a list of texts.')).min(1).max(100).optional(),
    startsWith: words.optional(),
    startsWithOneOf: listOf(words, 'texts').min(1).max(1000).optional(),
  }).refine(
    (test) => settingsIn(test) === 2,
    'Give exactly one of equals, notEquals, oneOf, startsWith and startsWithOneOf.',
  );
  const where = z.array(condition, ifWrongType('Expected a list of conditions.')).max(20);

  const chargeTypeRule = settings({
    chargeType: words,
    where: where.min(1, 'Expected at least one condition.'),
    roundUp: roundUpSchema.optional(),
  });

  const place = settings({
    column: column.optional(),
    row: whole(1, 1_000_000).optional(),
    where: where.optional(),
    label: words.optional(),
  })
    .refine(
      (given) =>
        'label' in given && given.label !== undefined
          ? settingsIn(given) === 1
          : 'column' in given && given.column !== undefined,
      'Give a column (with a row or a where, if need be), or else a label alone.',
    )
    .optional();

  const places = whole(0, 12).optional();

  return {
    columns: settings({
      service: column.optional(),
      date: column.optional(),
      chargeType: column.optional(),
      description: column.optional(),
      quantity: column.optional(),
      unit: column.optional(),
      amount: column.optional(),
      tax: column.optional(),
      currency: column.optional(),
    }),
    where: where.optional(),
    skipRows: whole(0, 1000).optional(),

    // Constants, for a field that has no column or whose cell is empty.
    service: words.optional(),
    chargeType: words.optional(),
    description: words.optional(),
    quantity: decimalSchema.optional(),
    unit: words.optional(),
    currency: currencySchema.optional(),

    chargeTypeRules: listOf(chargeTypeRule, 'rules').max(500).optional(),
    roundUp: roundUpSchema.optional(),

    dateOrder: oneOf(['DMY', 'MDY']).optional(),
    decimalMark: oneOf(['.', ',']).optional(),
    shortDurations: oneOf(['m:ss', 'h:mm']).optional(),
    impliedDecimals: settings({ quantity: places, amount: places, tax: places }).optional(),
    blankIsZero: flag.optional(),
    flipSign: flag.optional(),
    amountsIncludeTax: flag.optional(),
    taxPercent: nonNegativeSchema.optional(),
    totalRows: flag.optional(),
    ...monthlyShape,
    identifiers: settings({
      removeSpaces: flag.optional(),
      australianPhone: flag.optional(),
      padTo: whole(1, 50).optional(),
      upperCase: flag.optional(),
    }).optional(),
    invoice: settings({
      number: place,
      date: place,
      total: place,
      tax: place,
      subtotal: place,
      indicativeTotal: place,
    }).optional(),
  };
}

const fileShape = {
  encoding: oneOf(FORMAT_ENCODINGS).optional(),
  entry: words.optional(),
};

const tableSchema = settings({
  kind: z.literal('table'),
  ...mappingShape(tableColumnSchema),
  optionalColumns: z
    .array(oneOf(FORMAT_FIELDS), ifWrongType('Expected a list of fields.'))
    .max(9)
    .optional(),
  header: flag.optional(),
  headerRow: whole(1, 1000).optional(),
  separator: z
    .string('Expected text.')
    .regex(/^[^"\r\n\0A-Za-z0-9]$/, 'Expected one character, such as ";" or a tab.')
    .optional(),
  sheet: z
    .union([words, whole(1, 1000)], "Expected a sheet's name, or its position counted from 1.")
    .optional(),
  ...fileShape,
});

const fixedWidthSchema = settings({
  kind: z.literal('fixed-width'),
  ...mappingShape(spanSchema),
  ...fileShape,
});

const nemSchema = settings({
  kind: z.literal('nem'),
  ...meterShape,
  ...monthlyShape,
  ...fileShape,
});
const ublSchema = settings({ kind: z.literal('ubl'), ...monthlyShape, ...fileShape });

export type TableFormat = z.output<typeof tableSchema>;
export type FixedWidthFormat = z.output<typeof fixedWidthSchema>;
export type NemFormat = z.output<typeof nemSchema>;
export type TableColumn = z.output<typeof tableColumnSchema>;
export type ColumnSpan = z.output<typeof spanSchema>;

const BY_POSITION = 'With no header, a column is a position counted from 1.';

function* contradictions(format: TableFormat | FixedWidthFormat): Generator<Contradiction> {
  const { columns } = format;

  if ((columns.service ?? format.service) === undefined) {
    yield [['columns', 'service'], 'Name the column that holds the service, or give a constant.'];
  }
  if ((columns.amount ?? columns.quantity ?? format.quantity) === undefined) {
    yield [['columns', 'amount'], 'Name the column that holds the amount or the quantity.'];
  }
  if (format.taxPercent !== undefined && !format.amountsIncludeTax) {
    yield [['taxPercent'], 'This applies only with "amountsIncludeTax": true.'];
  }
  if ((columns.quantity ?? format.quantity) === undefined) {
    const isRounded = format.roundUp ?? format.chargeTypeRules?.some(({ roundUp }) => roundUp);
    if (isRounded)
      yield [['columns', 'quantity'], 'Name the column that holds the quantity to round up.'];
  }
  if (format.kind !== 'table') return;

  if (format.optionalColumns?.includes('amount')) {
    yield [['optionalColumns'], 'The amount cannot be optional.'];
  }
  if (format.header !== false) return;

  if (format.headerRow !== undefined) {
    yield [['headerRow'], 'A file with no header has no header row. Use skipRows for titles.'];
  }
  for (const [field, column] of Object.entries(columns)) {
    if (typeof column === 'string') {
      yield [['columns', field], BY_POSITION];
    }
  }
  for (const [rule, { where }] of (format.chargeTypeRules ?? []).entries()) {
    const at = where.findIndex(({ column }) => typeof column === 'string');
    if (at >= 0) yield [['chargeTypeRules', rule, 'where', at, 'column'], BY_POSITION];
  }
}

/** How one layout of file is read. Nothing is defaulted, so it is stored as it was written. */
export const formatDefinitionSchema = z
  .discriminatedUnion('kind', [tableSchema, fixedWidthSchema, nemSchema, ublSchema], {
    error: 'Expected a format whose kind is "table", "fixed-width", "nem" or "ubl".',
  })
  .superRefine((format, context) => {
    if (format.kind === 'ubl') return;

    const found = format.kind === 'nem' ? meterContradictions(format) : contradictions(format);
    for (const [path, message] of found) {
      context.addIssue({ code: 'custom', path, message });
    }
  });
export type FormatDefinition = z.output<typeof formatDefinitionSchema>;

/** A format that is still being designed: whatever has been settled so far. */
export const partialFormatSchema = z.union(
  [tableSchema.partial(), fixedWidthSchema.partial({ columns: true }), nemSchema, ublSchema],
  'Expected some of the settings of a format.',
);
export type PartialFormat = z.output<typeof partialFormatSchema>;
