import type { TableFormat } from '@preprocessor/contracts';
import { isFilled, type Row } from '../rows/row';
import { cleanText } from '../values/clean-text';
import { textAt } from './cell-reader';
import { matcherFor } from './conditions';
import { exactKey, findColumn } from './headings';

type Places = NonNullable<TableFormat['invoice']>;
export type Detail = keyof Places;
export type Place = NonNullable<Places[Detail]>;

export const INVOICE_DETAILS = [
  'number',
  'date',
  'total',
  'tax',
  'subtotal',
  'indicativeTotal',
] as const satisfies Detail[];

/** The text after a label: in the same cell, as in `Invoice: 1001`, or in the next filled one. */
function afterLabel(row: Row, label: string): { at: number; text: string } | null {
  const at = row.cells.findIndex((cell) => exactKey(cell).startsWith(label));
  const rest = cleanText(row.cells[at] ?? '')
    .replace(/\s+/g, ' ')
    .slice(label.length);
  if (at < 0 || /^[^\s:#.]|^ [a-z]+\b(?![-/\d])/i.test(rest)) return null;

  const text = rest.replace(/^[\s:#.]+/, '');
  const next = row.cells.findIndex((cell, after) => after > at && isFilled(cell));
  return text === '' ? { at: next, text: textAt(row, next) } : { at, text };
}

/** A search of any row for the cell that a place names. */
export function finderFor({ label, column, row: rowNumber, where }: Place, headings: string[]) {
  if (label !== undefined) {
    const key = exactKey(label).replace(/[\s:]+$/, '');

    // In fixed-width text, a wide gap parts one label and its value from the next.
    return (row: Row) =>
      afterLabel(row.text === undefined ? row : { ...row, cells: row.text.split(/\s{2,}/) }, key);
  }

  const at = column === undefined ? -1 : findColumn(column, headings);
  const matches = matcherFor(where ?? [], headings);
  return (row: Row) =>
    (rowNumber ?? row.number) === row.number && matches(row.cells)
      ? { at, text: textAt(row, at) }
      : null;
}
