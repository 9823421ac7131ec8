import type { TableFormat } from '@preprocessor/contracts';
import { commonest } from '../rows/detect-separator';
import { isFilled, type Row } from '../rows/row';
import { UnreadableFile } from '../unreadable-file';
import { parseAmount, parseDate } from '../values';
import { closestHeader, HEADER_SEARCH_ROWS, missingColumns, neededHeadings } from './headings';

export const isFigure = (cell: string) =>
  parseAmount(cell).ok || parseAmount(cell, { decimalMark: ',' }).ok;

const isValue = (cell: string) => /\d/.test(cell) && (isFigure(cell) || parseDate(cell).ok);

/** With no headings to look for, the header is the first row of the table's width that is all words. */
export function headerByShape(sample: Row[]): Row | undefined {
  const rows = sample.slice(0, HEADER_SEARCH_ROWS);
  const filled = (row: Row) => row.cells.filter(isFilled).length;
  const widths = rows.map(filled).sort((a, b) => b - a);
  const usual = commonest(widths.filter((width) => width > 1))?.value ?? 1;

  const first = rows.find((row) => filled(row) >= usual);
  return first?.cells.some(isValue) ? undefined : first;
}

/** The row of headings, if the format says that there is one. */
export function findHeader(sample: Row[], format: TableFormat): Row | undefined {
  if (format.header === false) return undefined;

  const { headerRow, skipRows = 0 } = format;
  const rows = sample.filter(({ number }) =>
    headerRow === undefined ? number > skipRows : number === headerRow,
  );

  const names = neededHeadings(format);
  const closest = names.length > 0 ? closestHeader(rows, names) : undefined;
  if (closest && closest.missing.length > 0) {
    const row = closest.missing.length < names.length ? closest.row : headerByShape(rows);
    throw missingColumns(closest.missing, (row ?? closest.row).cells, (row ?? closest.row).number);
  }

  const header = closest?.row ?? (headerRow === undefined ? headerByShape(rows) : rows[0]);
  if (header) return header;

  throw new UnreadableFile(
    'missing-header',
    'No row of headings was found. In the format, set "headerRow" to its number, ' +
      'or "header" to false if the file has none.',
  );
}
