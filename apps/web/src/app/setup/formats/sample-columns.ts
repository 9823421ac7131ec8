import type { FormatProposal, TableColumn } from '@preprocessor/contracts';

export interface SampleColumn {
  /** How a format names the column: by its heading if unique, since columns may be reordered. */
  name: TableColumn;
  position: number;
  heading: string;
  example: string;
}

const folded = (heading: string) => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Examples come from the first line on, since a record above it may hold other things. */
export function columnsOf({ headings, rows }: FormatProposal, firstLine = 0): SampleColumn[] {
  const body = rows.filter(({ row }) => row >= firstLine);
  const count = Math.max(headings.length, ...rows.map(({ cells }) => cells.length));

  return Array.from({ length: count }, (_, index) => {
    const heading = headings[index] ?? '';
    const isUnique =
      heading !== '' && headings.filter((other) => folded(other) === folded(heading)).length === 1;

    return {
      name: isUnique ? heading : index + 1,
      position: index + 1,
      heading: heading || `Column ${index + 1}`,
      example: body.map(({ cells }) => cells[index]).find(Boolean) ?? '',
    };
  });
}

export const isNamedBy = ({ name, position }: SampleColumn, setting: unknown): boolean =>
  typeof setting === 'string'
    ? typeof name === 'string' && folded(name) === folded(setting)
    : setting === position;
