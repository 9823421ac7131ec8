import { isBlankRow, type Row } from './row';
import { RowSplitter } from './row-splitter';

/** In order of preference: a comma comes last of the usual four, as amounts hold commas too. */
const SEPARATORS = ['\t', ';', '|', ',', '~', '^'];

/** Excel's own way of naming the separator, on the first line. */
export const SEPARATOR_LINE = /^"?sep=(.)"?(?:[\r\n]|$)/i;

export function commonest<Value>(values: Value[]): { value: Value; count: number } | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);

  return [...counts]
    .map(([value, count]) => ({ value, count }))
    .sort((a, b) => b.count - a.count)[0];
}

/**
 * The separator under which the text is recognised, if the caller can tell. Otherwise the one that
 * splits most rows, and among those the one whose rows are most alike.
 */
export function detectSeparator(start: string, isRecognised: (rows: Row[]) => boolean): string {
  const named = SEPARATOR_LINE.exec(start)?.[1];
  if (named !== undefined) return named;

  const trials = SEPARATORS.filter((separator) => start.includes(separator)).map((separator) => {
    const rows = [...new RowSplitter(separator).split(start, true)].filter(
      (row) => !isBlankRow(row),
    );
    const widths = rows
      .filter((row) => row.fault === undefined && row.cells.length > 1)
      .map((row) => row.cells.length);
    const usual = commonest(widths);

    // A mark found once in every row, as in a description, gives way to one found many times.
    const score = (widths.length + (usual?.count ?? 0)) * Math.log2(1 + (usual?.value ?? 0));
    return { separator, score, recognised: isRecognised(rows) };
  });

  trials.sort((a, b) => Number(b.recognised) - Number(a.recognised) || b.score - a.score);
  return trials[0]?.separator ?? ',';
}
