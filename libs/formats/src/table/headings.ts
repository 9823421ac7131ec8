import type { TableColumn } from '@preprocessor/contracts';
import { isFilled, type Row } from '../rows/row';
import { UnreadableFile } from '../unreadable-file';
import { cleanText } from '../values/clean-text';
import { quote, quoteAll } from '../values/parsed';

/** How far down a file its header is looked for. */
export const HEADER_SEARCH_ROWS = 200;

/** The headings by which one column may go. */
export type Spellings = [string, ...string[]];

export const exactKey = (heading: string) => cleanText(heading).toLowerCase().replace(/\s+/g, ' ');

/** Under this key `lineItem/UnblendedCost` and `line_item_unblended_cost` are one heading. */
export const looseKey = (heading: string) => exactKey(heading).replace(/[\s_./:*"-]/g, '');

function positionsOf(name: string, headings: string[]): number[] {
  const matching = (key: (heading: string) => string) => {
    const wanted = key(name);
    return headings.flatMap((heading, at) => (wanted && key(heading) === wanted ? [at] : []));
  };

  const exact = matching(exactKey);
  return exact.length > 0 ? exact : matching(looseKey);
}

/** The first row that has most of the headings, and those it lacks. Any spelling of each will do. */
export function closestHeader(rows: Row[], needed: Spellings[]) {
  let closest: { row: Row; missing: string[] } | undefined;

  for (const row of rows.slice(0, HEADER_SEARCH_ROWS)) {
    const keys = new Set(row.cells.map(looseKey));
    const missing = needed
      .filter((names) => !names.some((name) => keys.has(looseKey(name))))
      .map(([name]) => name);

    if (!closest || missing.length < closest.missing.length) closest = { row, missing };
    if (missing.length === 0) break;
  }
  return closest;
}

export const hasHeadings = (rows: Row[], needed: Spellings[]) =>
  needed.length > 0 && closestHeader(rows, needed)?.missing.length === 0;

export function missingColumns(names: string[], headings: string[], row?: number): UnreadableFile {
  const found = quoteAll(headings.filter(isFilled).map(cleanText)) || 'none';
  return new UnreadableFile(
    'missing-column',
    `There is no column headed ${names.map(quote).join(' or ')}. The headings are ${found}.`,
    row,
  );
}

/** Where a column is, counted from 0, or -1 where no column has that heading. */
export function findColumn(column: TableColumn, headings: string[]): number {
  if (typeof column === 'number') return column - 1;

  const positions = positionsOf(column, headings);
  if (positions.length <= 1) return positions[0] ?? -1;

  throw new UnreadableFile(
    'ambiguous-column',
    `Columns ${positions.map((at) => at + 1).join(' and ')} are each headed ${quote(column)}. ` +
      'In the format, name the one to read by its position.',
  );
}

export function requireColumn(column: TableColumn, headings: string[]): number {
  const at = findColumn(column, headings);
  if (at < 0) throw missingColumns([String(column)], headings);
  return at;
}
