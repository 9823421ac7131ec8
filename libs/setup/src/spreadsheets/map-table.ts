import { invalidField, listed } from '@preprocessor/billing';
import type { SheetMapping, SheetReading, TextRow } from '@preprocessor/contracts';
import { withoutGuard } from '@preprocessor/formats';
import { isAside, saysNothing } from './asides';
import type { FoundTable } from './find-table';
import { guessColumns, isExportHeading } from './guess-columns';
import type { LayoutField } from './layout';
import type { Registers } from './named-records';
import { type RowError, SheetRow } from './sheet-row';

const MOST_COLUMNS = 500;

/** Reads a table's rows by the mapping, guessing the rest of it, and says what it left out. */
export function mapTable(
  table: FoundTable,
  fields: LayoutField[],
  registers: Registers,
  mapping: SheetMapping | undefined,
  errors: RowError[],
): { rows: SheetRow[]; reading: SheetReading } {
  const headings = table.header?.cells ?? [];
  const columns = columnsOf(headings, table.rows);

  const wholeFile = new Map(
    entriesFor(
      fields.filter(({ takes }) => takes),
      'values',
      mapping?.values,
    ).map(([{ heading }, value]) => [heading, value.trim()]),
  );
  const places = placesOf(table, columns, fields, registers, mapping);
  const lacking = fields.filter((it) => it.isKey && !places.has(it) && !wholeFile.has(it.heading));
  if (errors.length === 0) errors.push(...(table.header ? lacking.map(lackOf) : [NO_ROWS]));

  const skipped = new Set(mapping?.skipRows);
  const isLeftOut = ({ row, cells }: TextRow) =>
    skipped.has(row) || (!table.isExportLayout && isAside(cells, headings, places));

  function sheetRowOf({ row, cells }: TextRow) {
    const own = [...places].map(([{ heading }, place]): [string, string] => {
      const text = withoutGuard(cells[place] ?? '');
      return [heading, !table.isExportLayout && saysNothing(text) ? '' : text];
    });
    const sheetRow = new SheetRow(row, new Map(own), wholeFile, errors);

    // In a workbook, no comma can have shifted the cells.
    if (table.sheet === null && cells.slice(headings.length).some(Boolean)) {
      const message =
        'This row has more cells than there are headings. A value with a comma needs quotes.';
      sheetRow.fail(null, message);
    }
    return sheetRow;
  }

  const used = new Set(places.values());
  return {
    rows: lacking.length > 0 ? [] : table.rows.filter((row) => !isLeftOut(row)).map(sheetRowOf),
    reading: {
      sheets: table.sheets,
      sheet: table.sheet,
      headerRow: table.header?.row ?? null,
      columns,
      fields: fields.map((it) => {
        const { field, heading, takes = null } = it;
        const required = it.required === true && !it.isMadeUp;
        const place = places.get(it);
        return { field, heading, required, takes, column: place === undefined ? null : place + 1 };
      }),
      columnsLeftOut: columns
        .filter(({ column }) => !used.has(column - 1))
        .map(({ heading }) => heading),
      rowsLeftOut: table.rows
        .filter(isLeftOut)
        .map(({ row, cells }) => ({ row, text: cells.filter(Boolean).join(', ').slice(0, 100) })),
    },
  };
}

const NO_ROWS = { row: null, column: null, message: 'There are no headings or rows to read.' };

const lackOf = ({ heading, takes }: LayoutField): RowError => ({
  row: null,
  column: heading,
  message: `Choose the column that holds this${takes ? ', or one for the whole file' : ''}.`,
});

/** Every column that has a heading or holds anything. */
function columnsOf(headings: string[], rows: TextRow[]): SheetReading['columns'] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), headings.length);

  return Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, place) => ({
    column: place + 1,
    heading: headings[place] ?? '',
    example: rows.find(({ cells }) => cells[place])?.cells[place]?.slice(0, 40) ?? '',
  }))
    .filter(({ heading, example }) => heading || example)
    .map((it) => (it.heading ? it : { ...it, heading: `Column ${it.column}` }));
}

/** The column of each field that has one, counted from 0. */
function placesOf(
  { header, rows, isExportLayout }: FoundTable,
  columns: SheetReading['columns'],
  fields: LayoutField[],
  registers: Registers,
  mapping: SheetMapping | undefined,
): Map<LayoutField, number> {
  const headings = header?.cells ?? [];

  // A plain call with an export's headings gets no guesses: its other columns are not for us.
  if (isExportLayout && !mapping) {
    const found = fields.map((field): [LayoutField, number] => [
      field,
      headings.findLastIndex((text) => isExportHeading(field, text)),
    ]);
    return new Map(found.filter(([, place]) => place >= 0));
  }

  const given = new Map(entriesFor(fields, 'columns', mapping?.columns));
  const chosen = [...given].flatMap(([field, column]): [LayoutField, number][] => {
    if (column === null) return [];
    if (columns.some((each) => each.column === column)) return [[field, column - 1]];
    throw invalidField(
      `mapping.columns.${field.field}`,
      `The sheet has nothing in column ${column}.`,
    );
  });
  const open = fields.filter((field) => !given.has(field));
  const taken = chosen.map(([, place]) => place);

  return new Map([
    ...guessColumns(open, headings.slice(0, MOST_COLUMNS), rows, registers, taken),
    ...chosen,
  ]);
}

function entriesFor<Value>(fields: LayoutField[], part: string, given: Record<string, Value> = {}) {
  return Object.entries(given).map(([name, value]): [LayoutField, Value] => {
    const field = fields.find((each) => each.field === name);
    if (field) return [field, value];

    const names = listed(fields.map((each) => each.field));
    throw invalidField(`mapping.${part}.${name}`, `Found "${name}". The fields are ${names}.`);
  });
}
