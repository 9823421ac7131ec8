import { z } from 'zod';
import {
  cellText,
  flag,
  identifiersSchema,
  listOf,
  oneOf,
  settings,
  settingsIn,
  whole,
  words,
} from './format-parts';
import { timeZoneSchema } from './setup/organisation';
import { currencySchema, decimalSchema, nonNegativeSchema, positiveSchema } from './values';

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

/** The settings that each pick some rows by conditions. */
export const ROW_CONDITIONS = [
  'where',
  'creditWhere',
  'taxWhere',
  'taxFreeWhere',
  'draftWhere',
] as const;

/** A quantity is raised to `first`, and beyond that to a whole number of further steps. */
const roundUpSchema = settings({ first: nonNegativeSchema, step: positiveSchema });
export type RoundUp = z.output<typeof roundUpSchema>;

function conditionsOn<Column extends z.ZodType>(column: Column) {
  const condition = settings({
    column,
    equals: cellText.optional(),
    notEquals: cellText.optional(),
    oneOf: listOf(cellText, 'texts').min(1).max(100).optional(),
    startsWith: words.optional(),
    startsWithOneOf: listOf(words, 'texts').min(1).max(1000).optional(),
  }).refine(
    (test) => settingsIn(test) === 2,
    'Give exactly one of equals, notEquals, oneOf, startsWith and startsWithOneOf.',
  );

  return listOf(condition, 'conditions').max(20);
}

function placeBy<Column extends z.ZodType>(column: Column) {
  return settings({
    column: column.optional(),
    row: whole(1, 1_000_000).optional(),
    where: conditionsOn(column).optional(),
    label: words.optional(),
  }).refine(
    (given) =>
      'label' in given && given.label !== undefined
        ? settingsIn(given) === 1
        : 'column' in given && given.column !== undefined,
    'Give a column (with a row or a where, if need be), or else a label alone.',
  );
}

export function fieldsIn<Column extends z.ZodType>(column: Column) {
  const optional = column.optional();

  return settings({
    service: optional,
    date: optional,
    chargeType: optional,
    description: optional,
    quantity: optional,
    unit: optional,
    amount: optional,
    tax: optional,
    currency: optional,
  });
}

/** A column that the file lacks: a value from one source, cut as text and then worked on as a figure. */
function derivedFrom<Column extends z.ZodType>(column: Column) {
  return settings({
    name: words,

    column: column.optional(),
    firstOf: listOf(column, 'columns').min(1).max(20).optional(),
    above: placeBy(column).optional(),
    title: oneOf(['heading', 'sheet']).optional(),

    after: words.optional(),
    before: cellText.min(1, 'Expected some text.').optional(),

    through: column.optional(),
    plus: column.optional(),
    minus: column.optional(),
    times: column.optional(),
    scale: decimalSchema.optional(),
    blankIsZero: flag.optional(),
  });
}

/**
 * The settings that tables and fixed-width files share. They differ in how they name a column.
 * `anyColumn` takes a derived column too.
 */
export function mappingShape<Column extends z.ZodType, AnyColumn extends z.ZodType>(
  column: Column,
  anyColumn: AnyColumn,
) {
  const where = conditionsOn(column);
  const someRows = where.min(1, 'Expected at least one condition.');
  const marked = conditionsOn(anyColumn).min(1, 'Expected at least one condition.').optional();
  const place = placeBy(column).optional();
  const places = whole(0, 12).optional();

  const chargeTypeRule = settings({
    chargeType: words,
    where: someRows,
    roundUp: roundUpSchema.optional(),
  });

  const part = settings({
    amount: anyColumn.optional(),
    quantity: anyColumn.optional(),
    chargeType: words.optional(),
    unit: words.optional(),
  });

  return {
    columns: fieldsIn(column),
    derivedColumns: listOf(derivedFrom(anyColumn), 'columns').max(50).optional(),
    /** For a row that holds several charges. Each part gives a line. */
    parts: listOf(part, 'parts').min(1).max(200).optional(),

    where: where.optional(),
    creditWhere: marked,
    taxWhere: marked,
    taxFreeWhere: marked,
    draftWhere: marked,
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
    timeZone: timeZoneSchema.optional(),
    decimalMark: oneOf(['.', ',']).optional(),
    shortDurations: oneOf(['m:ss', 'h:mm']).optional(),
    impliedDecimals: settings({ quantity: places, amount: places, tax: places }).optional(),
    blankIsZero: flag.optional(),
    flipSign: flag.optional(),
    amountsIncludeTax: flag.optional(),
    taxPercent: nonNegativeSchema.optional(),
    totalRows: flag.optional(),

    identifiers: identifiersSchema.optional(),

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
