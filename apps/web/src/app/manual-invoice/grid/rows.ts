import { negated } from '@preprocessor/pricing';
import { z } from 'zod';
import { COLUMN_KEYS, type ColumnKey, COLUMNS, tidy } from './columns';

export const MOST_ROWS = 2000;

const cellsSchema = z.partialRecord(z.enum(COLUMN_KEYS), z.string());

/** A line exactly as typed, and what the same line came to on the invoice it was reused from. */
export const rowSchema = z.object({
  cells: cellsSchema,
  last: cellsSchema.optional(),
  keptFromCustomer: z.boolean().optional(),
});
export type Row = z.output<typeof rowSchema>;
export type Cells = Row['cells'];

export interface Place {
  row: number;
  column: ColumnKey;
}

export const textIn = (row: Row | undefined, column: ColumnKey) => row?.cells[column]?.trim() ?? '';

export function cellsOf(values: Partial<Record<ColumnKey, string | null>>): Cells {
  const cells: Cells = {};
  for (const column of COLUMN_KEYS) {
    const value = values[column];
    if (value) cells[column] = tidy(column, value);
  }
  return cells;
}

/** Dates do not count, since a new row is given those of the row above. */
export const isBlank = (row: Row): boolean =>
  COLUMN_KEYS.every((column) => column === 'date' || column === 'dateTo' || !textIn(row, column));

export const withText = (rows: Row[], { row, column }: Place, text: string): Row[] =>
  rows.map((it, index) => (index === row ? { ...it, cells: { ...it.cells, [column]: text } } : it));

export function withRowAfter(rows: Row[], index: number): Row[] {
  const { date, dateTo } = rows[index]?.cells ?? {};
  return rows.toSpliced(index + 1, 0, { cells: cellsOf({ date, dateTo }) });
}

export const withKeptToggled = (rows: Row[], index: number): Row[] =>
  rows.map((row, at) => (at === index ? { ...row, keptFromCustomer: !row.keptFromCustomer } : row));

/** There is always a row to type in. */
export const withoutRow = (rows: Row[], index: number): Row[] =>
  rows.length > 1 ? rows.toSpliced(index, 1) : [{ cells: {} }];

/** Negates the lines for a credit note. Quantities are negated too, so usage is credited. */
export const withSignsChanged = (rows: Row[]): Row[] =>
  rows.map((row) => {
    const cells = { ...row.cells };

    for (const column of ['quantity', 'amount', 'tax'] as const) {
      const parsed = COLUMNS[column].read(textIn(row, column));
      if (parsed.ok) cells[column] = tidy(column, negated(parsed.value));
    }
    return { ...row, cells };
  });
