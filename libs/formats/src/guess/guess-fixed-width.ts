import {
  type ColumnSpan,
  type FixedWidthFormat,
  fixedWidthFormatSchema,
  type TableFormat,
} from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { settle } from './choices';
import { guessColumns } from './guess-columns';
import { headerByWords } from './guess-header';
import { linesAmong, sampleColumns } from './sample-columns';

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
export function guessFixedWidth(
  sample: Row[],
  given: Partial<FixedWidthFormat>,
  known: ReadonlySet<string>,
) {
  const settled: FixedWidthFormat = { columns: {}, ...given, kind: 'fixed-width' };
  if (Object.keys(settled.columns).length > 0 || settled.parts)
    return { draft: settled, notes: [], doubts: [] };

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

  const lines = linesAmong(body.map((row) => ({ ...row, cells: cut(row) })));
  const labels = spans.map(({ start, width }) => `the text from ${start} to ${start + width - 1}`);
  const columns = sampleColumns(header ? cut(header) : [], lines, labels);
  const { draft, notes, doubts } = settle(
    guessColumns(columns, { asides: [], among: [], sheets: [], known }),
    {},
  );

  const titles = header && body[0] ? { skipRows: body[0].number - 1 } : {};
  const inSpans = (table: TableFormat): FixedWidthFormat => {
    const guessed = withSpans(table, spans);
    return { ...titles, ...guessed, ...settled, columns: guessed.columns };
  };

  return {
    draft: inSpans(draft),
    notes,
    doubts: doubts.map(({ question, readings }) => ({
      question,
      readings: readings.map((reading) => ({ ...reading, draft: inSpans(reading.draft) })),
    })),
  };
}

/** A guess names its columns by position, and has no other number in it. */
function withSpans(table: TableFormat, spans: ColumnSpan[]): FixedWidthFormat {
  const fields = Object.entries(table.columns);
  const derived = fields.filter(([, column]) => typeof column === 'string');
  const json = JSON.stringify({
    ...table,
    kind: 'fixed-width',
    columns: Object.fromEntries(fields.filter((field) => !derived.includes(field))),
    derivedFields: derived.length > 0 ? Object.fromEntries(derived) : undefined,
  });

  return fixedWidthFormatSchema.parse(
    JSON.parse(json, (_, value: unknown) => (typeof value === 'number' ? spans[value - 1] : value)),
  );
}
