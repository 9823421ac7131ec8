import type { Doubt, TableFormat } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { repeatsHeader, titleIn } from '../table/asides';
import type { Header } from '../table/find-header';
import { cleanText } from '../values/clean-text';
import { type Choice, merged, type Settings, settle, sure } from './choices';
import { guessColumns } from './guess-columns';
import { guessSheets, guessTables } from './guess-extent';
import { guessHeader, readsAsHeadings } from './guess-header';
import { guessRecords } from './guess-records';
import type { Surroundings } from './guess-service';
import { linesAmong, refOf, sampleColumns } from './sample-columns';

export interface TableGuess {
  draft: TableFormat;
  header: Header | undefined;
  body: Row[];
  notes: string[];
  doubts: Doubt[];
}

const INVOICE_LABELS = {
  number: /^(?:tax )?(?:invoice|bill) (?:number|no|#)/i,
  date: /^(?:invoice|bill|issue) date/i,
};

function guessInvoice(titles: Row[], headings: string[]): Choice | undefined {
  const placeOf = (pattern: RegExp) => {
    const at = headings.findIndex((heading) => pattern.test(cleanText(heading)));
    if (at >= 0) return { column: refOf(at, headings) };

    const cells = titles.flatMap((row) => row.cells);
    const label = cells.map((cell) => pattern.exec(cleanText(cell))?.[0]).find(Boolean);
    return label === undefined ? undefined : { label };
  };

  const [number, date] = [placeOf(INVOICE_LABELS.number), placeOf(INVOICE_LABELS.date)];
  return (
    number &&
    sure("The file seems to give its invoice's number.", {
      invoice: { number, ...(date && { date }) },
    })
  );
}

/**
 * Maps a table's columns by their headings, their cells and the sums between them. Columns that are
 * given are left alone. `sheets` are those with the same headings, the sample's first.
 */
export function guessTable(
  sample: Row[],
  given: Settings,
  { sheets, known }: Pick<Surroundings, 'sheets' | 'known'>,
): TableGuess {
  const header = guessHeader(sample, given);
  const headings = header?.cells ?? [];
  const body = sample.filter(({ number }) => number > (header?.number ?? given.skipRows ?? 0));
  if (Object.keys(given.columns ?? {}).length > 0 || given.parts) {
    return { draft: merged(given), header, body, notes: [], doubts: [] };
  }

  const titles = sample.filter(
    ({ number }) => number < ((header?.rows?.[0] ?? header)?.number ?? 0),
  );
  const laterHeaders = header
    ? body.filter(
        (row) =>
          !row.cells.some((cell) => /^\d/.test(cell)) &&
          !repeatsHeader(row, header) &&
          readsAsHeadings(row),
      )
    : [];
  const firstTable = body.filter(({ number }) => number < (laterHeaders[0]?.number ?? Infinity));

  const records = header ? undefined : guessRecords(body);
  const lines = linesAmong(records?.lines ?? firstTable);
  const among = firstTable.filter(
    (row) => !lines.includes(row) && row.number < (lines.at(-1)?.number ?? 0),
  );
  const columns = sampleColumns(headings, lines).slice(records ? 1 : 0);
  const [service, ...others] = guessColumns(columns, {
    asides: [...among, ...titles],
    among,
    sheets,
    known,
  });

  const choices = [
    header ? undefined : sure('There seems to be no row of headings.', { header: false }),
    header?.rows && sure('The headings seem to take two rows.', { headerRows: 2 }),
    records?.choice,
    records?.parent ?? service,
    ...others,
    guessInvoice(titles, headings),
    guessSheets(sheets),
  ].filter((choice) => choice !== undefined);

  const titleOver = (row: Row | undefined) => {
    const above = sample.findLast(({ number }) => number < (row?.number ?? 0));
    return above ? titleIn(above) : null;
  };
  const tables = guessTables(
    settle(choices, given).draft,
    laterHeaders,
    [header, ...laterHeaders].map(titleOver),
  );

  return { ...settle(tables ? [...choices, tables] : choices, given), header, body };
}
