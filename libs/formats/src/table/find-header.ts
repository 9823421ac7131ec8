import type { TableFormat } from '@preprocessor/contracts';
import { commonest } from '../rows/detect-separator';
import { isFilled, type Row } from '../rows/row';
import { UnreadableFile } from '../unreadable-file';
import { parseAmount, parseDate } from '../values';
import { textAt } from './cell-reader';
import { closestHeader, hasHeadings, HEADER_SEARCH_ROWS, missingColumns } from './headings';
import { neededHeadings } from './needed-headings';

/** `rows` are the two that its headings were joined from, if they were. */
export type Header = Row & { rows?: Row[] };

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

/** Two rows of headings as one. An upper heading runs on to the right, over those that have none. */
export function joinHeadings(upper: Row, lower: Row): Header {
  let over = '';
  const cells = Array.from(
    { length: Math.max(upper.cells.length, lower.cells.length) },
    (_, at) => {
      const [own, below] = [textAt(upper, at), textAt(lower, at)];
      if (own !== '' || below === '') over = own;
      return `${over} ${below}`.trim();
    },
  );

  return { number: lower.number, cells, rows: [upper, lower] };
}

/** The rows that could be a table's header, each as the format would read it. */
export function possibleHeaders(
  sample: Row[],
  { headerRows }: Pick<TableFormat, 'headerRows'>,
): Header[] {
  if (headerRows !== 2) return sample;

  return sample.slice(0, HEADER_SEARCH_ROWS).flatMap((upper, at) => {
    const lower = sample[at + 1];
    return lower ? joinHeadings(upper, lower) : [];
  });
}

export const suitsFormat = (sample: Row[], format: TableFormat) =>
  hasHeadings(possibleHeaders(sample, format), neededHeadings(format));

/** The row of headings, if the format says that there is one. */
export function findHeader(sample: Row[], format: TableFormat): Header | undefined {
  if (format.header === false) return undefined;

  const { headerRow, skipRows = 0 } = format;
  const rows = possibleHeaders(sample, format).filter((header) => {
    const { number } = header.rows?.[0] ?? header;
    return headerRow === undefined ? number > skipRows : number === headerRow;
  });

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
