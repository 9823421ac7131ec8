import { isFilled, type Row } from '../rows/row';
import { textAt } from '../table/cell-reader';
import { type Header, headerByShape, joinHeadings, possibleHeaders } from '../table/find-header';
import { closestHeader, looseKey } from '../table/headings';
import { neededHeadings } from '../table/needed-headings';
import { cleanText } from '../values/clean-text';
import type { Settings } from './choices';
import { headingWords, rankOf, type Role } from './heading-words';
import { isDate, isMeasure, isMoney } from './sample-columns';

const ROWS_LOOKED_AT = 50;

const isWordy = (row: Row) =>
  row.cells.filter(isFilled).length > 1 &&
  !row.cells.some((cell) => isMeasure(cleanText(cell)) || isDate(cell));

/** Whether a row's cells read as the headings of a bill. */
export function readsAsHeadings(row: Row): boolean {
  const words = row.cells.slice(0, 400).map(headingWords);
  const has = (...roles: Role[]) =>
    words.findIndex((each) =>
      roles.some((role) => rankOf(each, role) < (role === 'service' ? 4 : 3)),
    );
  const [figure, identity] = [
    has('amount', 'quantity', 'debit', 'lastRead'),
    has('service', 'date', 'description'),
  ];

  // Half hours may be headed by their numbers alone.
  const isWide = row.cells.length > 24 && has('service') >= 0 && has('date') >= 0;

  return (
    (isWide || (figure >= 0 && identity >= 0 && figure !== identity)) && !row.cells.some(isMoney)
  );
}

export const headerByWords = (rows: Row[]) => rows.slice(0, ROWS_LOOKED_AT).find(readsAsHeadings);

/** Two rows of words make one header where the upper has gaps that the lower fills. */
function pairedWith(header: Row, rows: Row[]): Header | undefined {
  const at = rows.indexOf(header);

  for (const [upper, lower] of [
    [header, rows[at + 1]],
    [rows[at - 1], header],
  ]) {
    if (!upper || !lower || lower.number !== upper.number + 1 || !isWordy(upper) || !isWordy(lower))
      continue;

    const keys = lower.cells.filter(isFilled).map(looseKey);
    const repeats = new Set(keys).size < keys.length;
    const interlocks = lower.cells.some(
      (cell, position) => !isFilled(cell) && textAt(upper, position) !== '',
    );
    const fillsGaps = lower.cells.some(
      (cell, position) => isFilled(cell) && textAt(upper, position) === '',
    );
    if (repeats || (interlocks && fillsGaps)) return joinHeadings(upper, lower);
  }
  return undefined;
}

export function guessHeader(sample: Row[], given: Settings): Header | undefined {
  if (given.header === false) return undefined;

  const rows = possibleHeaders(sample, given).filter(
    ({ number }) => number > (given.skipRows ?? 0),
  );
  if (given.headerRow) return rows.find((row) => (row.rows?.[0] ?? row).number === given.headerRow);

  const names = neededHeadings({ columns: {}, ...given, kind: 'table' });
  const closest = closestHeader(rows, names);
  if (closest && closest.missing.length < names.length) return closest.row;

  // The upper of two rows may be the only one with a service, and too narrow to be found by its shape.
  const first = rows.slice(0, ROWS_LOOKED_AT).find(isWordy);
  const header = headerByWords(rows) ?? headerByShape(rows) ?? (given.header ? rows[0] : undefined);
  const paired =
    given.headerRows === undefined
      ? [header, first].map((row) => row && pairedWith(row, rows)).find(Boolean)
      : undefined;

  return paired && (!header || paired.rows?.includes(header)) ? paired : header;
}
