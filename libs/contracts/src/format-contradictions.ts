import { ROW_CONDITIONS } from './format-mapping';
import { type Contradiction, settingsIn } from './format-parts';
import type { ColumnSpan, FixedWidthFormat, TableColumn, TableFormat } from './format-tables';
import { plainText } from './plain-text';

type Mapped = TableFormat | FixedWidthFormat;
type Path = Contradiction[0];

/** Every setting that names a column, with the path to it. */
export function* columnsNamedIn(format: Mapped): Generator<[Path, TableColumn | ColumnSpan]> {
  type Named = TableColumn | ColumnSpan | undefined;

  function* each(path: Path, named: Record<string, Named>): Generator<[Path, NonNullable<Named>]> {
    for (const [key, column] of Object.entries(named)) {
      if (column !== undefined) yield [[...path, key], column];
    }
  }
  function* tested(path: Path, conditions: { column: Named }[] = []) {
    for (const [at, { column }] of conditions.entries()) yield* each([...path, at], { column });
  }

  yield* each(['columns'], format.columns);
  if (format.kind === 'fixed-width') yield* each(['derivedFields'], format.derivedFields ?? {});
  for (const setting of ROW_CONDITIONS) yield* tested([setting], format[setting]);

  for (const [at, { amount, quantity }] of (format.parts ?? []).entries()) {
    yield* each(['parts', at], { amount, quantity });
  }
  for (const [at, { where }] of (format.chargeTypeRules ?? []).entries()) {
    yield* tested(['chargeTypeRules', at, 'where'], where);
  }
  for (const [at, derived] of (format.derivedColumns ?? []).entries()) {
    const { column, through, plus, minus, times, firstOf = [], above } = derived;
    const path = ['derivedColumns', at];

    yield* each(path, { column, through, plus, minus, times });
    for (const [choice, named] of firstOf.entries()) yield [[...path, 'firstOf', choice], named];
    yield* each([...path, 'above'], { column: above?.column });
    yield* tested([...path, 'above', 'where'], above?.where);
  }
}

const fieldsOf = (format: Mapped) => ({
  ...format.columns,
  ...(format.kind === 'fixed-width' && format.derivedFields),
});

export function* mappingContradictions(format: Mapped): Generator<Contradiction> {
  if ((fieldsOf(format).service ?? format.service) === undefined) {
    yield [['columns', 'service'], 'Name the column that holds the service, or give a constant.'];
  }
  if (format.taxPercent !== undefined && !format.amountsIncludeTax && !format.taxFreeWhere) {
    yield [['taxPercent'], 'This applies only with "amountsIncludeTax": true, or "taxFreeWhere".'];
  }

  yield* inFigures(format);
  yield* inDerivedColumns(format);
  if (format.kind === 'fixed-width' || format.header === false) yield* withoutHeadings(format);

  if (format.kind !== 'table') return;
  if (format.optionalColumns?.includes('amount')) {
    yield [['optionalColumns'], 'The amount cannot be optional.'];
  }
  for (const setting of ['headerRow', 'headerRows', 'severalTables'] as const) {
    if (format.header === false && format[setting]) {
      yield [[setting], 'A file with no header has no header row. Use skipRows for titles.'];
    }
  }
}

function* inFigures(format: Mapped): Generator<Contradiction> {
  const { parts } = format;
  const columns = fieldsOf(format);

  if (!parts && (columns.amount ?? columns.quantity ?? format.quantity) === undefined) {
    yield [['columns', 'amount'], 'Name the column that holds the amount or the quantity.'];
  }

  for (const [at, { amount, quantity }] of (parts ?? []).entries()) {
    if ((amount ?? quantity) === undefined) {
      yield [['parts', at, 'amount'], 'Name the column that holds its amount or its quantity.'];
    }
  }
  for (const field of ['amount', 'quantity'] as const) {
    if (parts && columns[field] !== undefined) {
      yield [['columns', field], `Each part has its own ${field}, so name this column in a part.`];
    }
  }

  const hasQuantity = [columns, format, ...(parts ?? [])].some(
    ({ quantity }) => quantity !== undefined,
  );
  if (!hasQuantity && (format.roundUp ?? format.chargeTypeRules?.some(({ roundUp }) => roundUp))) {
    yield [['columns', 'quantity'], 'Name the column that holds the quantity to round up.'];
  }
}

const keyOf = (name: string) => plainText(name).toLowerCase();

function* inDerivedColumns({ derivedColumns = [] }: Mapped): Generator<Contradiction> {
  const names = derivedColumns.map(({ name }) => keyOf(name));

  for (const [at, { name, column, firstOf, above, title, through }] of derivedColumns.entries()) {
    const path = ['derivedColumns', at];

    if (names.indexOf(keyOf(name)) < at) yield [[...path, 'name'], 'Another has this name.'];
    if (settingsIn({ column, firstOf, above, title }) !== 1) {
      yield [[...path, 'column'], 'Give exactly one of column, firstOf, above and title.'];
    }
    if (through !== undefined && (column === undefined || typeof through === 'object')) {
      yield [[...path, 'through'], 'This adds up the columns of a table, from "column" to here.'];
    }
  }
}

/** A name can then only be that of a derived column, and one that comes before its use. */
function* withoutHeadings(format: Mapped): Generator<Contradiction> {
  const names = (format.derivedColumns ?? []).map(({ name }) => keyOf(name));
  const wanted =
    format.kind === 'table'
      ? 'With no header, a column is a position counted from 1'
      : 'A column is a start and a width';

  for (const [path, column] of columnsNamedIn(format)) {
    const known = path[0] === 'derivedColumns' ? names.slice(0, Number(path[1])) : names;
    if (typeof column === 'string' && !known.includes(keyOf(column))) {
      yield [path, `${wanted}, or the name of a derived column.`];
    }
  }
}
