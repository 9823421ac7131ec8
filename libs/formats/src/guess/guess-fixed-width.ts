import { type ColumnSpan, type FixedWidthFormat, FORMAT_FIELDS } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { ColumnContents } from './guess-by-content';
import { guessByHeading, headerByWords } from './guess-by-heading';
import { fieldInWords } from './guess-table';

const ROWS_LOOKED_AT = 200;
const WIDEST_ROW = 2000;

const textOf = (row: Row) => (row.cells[0] ?? '').slice(0, WIDEST_ROW);

/** Runs of characters between the gaps that every row shares. */
function spansOf(rows: Row[]): ColumnSpan[] {
  const texts = rows.map(textOf);
  const width = Math.max(0, ...texts.map((text) => text.length));
  const profile = Array.from({ length: width }, (_, at) =>
    texts.some((text) => text.charAt(at).trim() !== '') ? 'x' : ' ',
  ).join('');

  // Each takes the gap on its left but one, where a longer figure would grow.
  const runs = [...profile.matchAll(/x+/g)].map((run) => [run.index, run.index + run[0].length]);
  const isRightAligned = (end: number) =>
    texts.every((text) => /[\d)R-]/.test(text.charAt(end - 1)));
  const holdsMoney = (start: number, end: number) =>
    /\d[.,]\d/.test(texts[0]?.slice(start, end) ?? '');
  const growsLeft = runs.map(
    ([start = 0, end = 0]) => isRightAligned(end) && holdsMoney(start, end),
  );

  return runs.map(([start = 0, end = 0], at) => {
    const from = growsLeft[at] ? (runs[at - 1]?.[1] ?? -1) + 1 : start;
    const next = runs[at + 1]?.[0];
    const until = growsLeft[at] || growsLeft[at + 1] || next === undefined ? end : next - 1;
    return { start: from + 1, width: until - from };
  });
}

/** Finds the columns of text that is lined up with spaces. Columns that touch cannot be found. */
export function guessFixedWidth(sample: Row[], given: Partial<FixedWidthFormat>) {
  const draft: FixedWidthFormat = { columns: {}, ...given, kind: 'fixed-width' };
  const notes: string[] = [];
  if (Object.keys(draft.columns).length > 0) return { draft, notes };

  const asWords = sample
    .slice(0, 50)
    .map((row) => ({ ...row, cells: textOf(row).split(/\s{2,}/) }));
  const headerNumber = headerByWords(asWords)?.number ?? 0;
  const body = sample
    .filter((row) => row.number > (given.skipRows ?? headerNumber) && /\d/.test(textOf(row)))
    .slice(0, ROWS_LOOKED_AT);

  const spans = spansOf(body);
  const cut = (row: Row) =>
    spans.map(({ start, width }) => textOf(row).slice(start - 1, start - 1 + width));
  const header = sample.find(({ number }) => number === headerNumber);

  const contents = new ColumnContents(body.map((row) => ({ ...row, cells: cut(row) })));
  const byHeading = guessByHeading(header ? cut(header) : [], (field, at) =>
    contents.suits(field, at),
  );
  const positions = contents.complete(byHeading);

  draft.columns = {};
  for (const field of FORMAT_FIELDS) {
    const span = spans[positions[field] ?? -1];
    if (!span) continue;

    draft.columns[field] = span;
    const last = span.start + span.width - 1;
    notes.push(`Characters ${span.start} to ${last} were taken for the ${fieldInWords(field)}.`);
  }

  if (header && body[0] && given.skipRows === undefined) draft.skipRows = body[0].number - 1;
  return { draft, notes };
}
