import {
  LAYOUT_FIELDS,
  type LayoutColumn,
  type LayoutDefinition,
  type LayoutField,
  TOTALLED_FIELDS,
} from '@preprocessor/contracts';
import { sum } from '../values/decimal';
import { spellDate } from './spell-values';
import { DoesNotFit, writeCell } from './write-cell';

/** Figures are plain decimals, and dates and months are as ISO 8601 writes them. */
export type LayoutRow = Partial<Record<LayoutField, string | null>>;

export type ExportFacts = Record<
  'exportNumber' | 'exportDate' | 'firstPeriod' | 'lastPeriod',
  string
>;

const LINE_ENDINGS = { crlf: '\r\n', lf: '\n' };

const headingOf = ({ heading, field }: LayoutColumn) => heading ?? LAYOUT_FIELDS[field].label;

const lineOf = (cells: string[], { kind, separator, lineEnding }: LayoutDefinition) =>
  cells.join(kind === 'delimited' ? separator : '') + LINE_ENDINGS[lineEnding];

function headingsOf(layout: LayoutDefinition): string {
  const cells = layout.columns.map((column) =>
    writeCell(headingOf(column), 'words', { width: column.width, align: null }, layout),
  );
  return lineOf(cells, layout);
}

/** `rows` come in runs, already summed and sorted. Throws `DoesNotFit`. */
export async function* writeLayout(
  layout: LayoutDefinition,
  facts: ExportFacts,
  rows: AsyncIterable<LayoutRow[]> | Iterable<LayoutRow[]>,
): AsyncGenerator<string> {
  const shared: LayoutRow = { ...facts };

  function record(columns: LayoutColumn[], values: LayoutRow, place: string): string {
    const cells = columns.map((column, at) => {
      const { field, text } = column;
      const value = field === 'constant' ? text : (values[field] ?? shared[field] ?? null);
      try {
        return writeCell(value, LAYOUT_FIELDS[field].kind, column, layout);
      } catch (error) {
        if (!(error instanceof DoesNotFit)) throw error;
        throw new DoesNotFit(
          `In ${place}, column ${at + 1} (${headingOf(column)}): ${error.message}.`,
        );
      }
    });
    return lineOf(cells, layout);
  }

  const opening = [
    ...(layout.header.length > 0 ? [record(layout.header, {}, 'the header')] : []),
    ...(layout.headings ? [headingsOf(layout)] : []),
  ];
  yield opening.join('');

  const totalled = TOTALLED_FIELDS.filter((each) =>
    layout.trailer.some(({ field }) => field === each),
  );
  const totals: LayoutRow = {};
  let count = 0;

  for await (const run of rows) {
    const lines = run.map((row) => {
      shared.rowNumber = String(++count);
      return record(layout.columns, row, `row ${count}`);
    });
    yield lines.join('');

    for (const field of totalled)
      totals[field] = sum([totals, ...run].map((row) => row[field] ?? '0'));
  }
  if (layout.trailer.length === 0) return;

  const counts = { rowCount: String(count), lineCount: String(opening.length + count + 1) };
  yield record(layout.trailer, { ...totals, ...counts }, 'the trailer');
}

export const fileNameOf = ({ fileName }: LayoutDefinition, facts: ExportFacts): string =>
  fileName
    .replace(/\{number(?::(\d))?\}/g, (_, digits?: string) =>
      facts.exportNumber.padStart(Number(digits ?? 0), '0'),
    )
    .replaceAll('{date}', spellDate(facts.exportDate, 'YYYYMMDD'))
    .replaceAll('{period}', spellDate(facts.lastPeriod, 'YYYYMM'));
