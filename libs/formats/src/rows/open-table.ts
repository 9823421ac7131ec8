import { type DetectedSettings, EVERY, type TableFormat } from '@preprocessor/contracts';
import { decode, startOfText } from '../bytes/decode';
import type { Content } from '../bytes/unpack';
import { isParquet } from '../parquet/parquet-file';
import { parquetRows } from '../parquet/parquet-rows';
import { UnreadableFile } from '../unreadable-file';
import { openSheet } from '../workbook/open-sheet';
import { detectSeparator, SEPARATOR_LINE } from './detect-separator';
import { isBlankRow, type Row, type RowBatches, type Shortcut } from './row';
import { RowSplitter, splitRows } from './row-splitter';

export interface Table {
  /** The first rows that are not blank, to detect things by. */
  sample: Row[];
  /** Every row that is not blank, the sample included. */
  batches: RowBatches;
  /** For delimited text: offers the shortcut each row that has yet to be split. */
  offerRowsTo?(shortcut: Shortcut): void;
  /** Reads no further, and lets go of the file. */
  close(): Promise<void>;
  /** The names of a workbook's sheets. */
  sheets: string[];
  hiddenSheets: string[];
  /** The sheets that could have been chosen just as well. */
  rivalSheets: string[];
}

export type TableSettings = Pick<TableFormat, 'encoding' | 'separator' | 'sheet'>;

const SAMPLE_ROWS = 2000;
const SAMPLE_BATCHES = 64;

export const looksLikeMarkup = (start: string) => /^\s*<[?!A-Za-z][^,;\t|]*?[\s>]/.test(start);

async function* withoutBlanks(batches: RowBatches, hiddenRow?: number): RowBatches {
  function* filled(rows: Iterable<Row>) {
    for (const row of rows) if (row.number !== hiddenRow && !isBlankRow(row)) yield row;
  }
  for await (const rows of batches) yield filled(rows);
}

async function sampled(batches: RowBatches): Promise<Table> {
  const iterator = batches[Symbol.asyncIterator]();
  let first: Row[] = [];

  for (let count = 0; count < SAMPLE_BATCHES && first.length < SAMPLE_ROWS;) {
    const next = await iterator.next();
    if (next.done) break;

    const rows = [...next.value];
    first = first.concat(rows);
    if (rows.length > 0) count++;
  }

  async function* whole() {
    yield first;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }

  return {
    sample: first.slice(0, SAMPLE_ROWS),
    batches: whole(),
    close: async () => {
      await iterator.return?.();
    },
    sheets: [],
    hiddenSheets: [],
    rivalSheets: [],
  };
}

/** The lines of a text file, each as one cell. */
export async function openLines(
  content: Content,
  encoding: string | undefined,
  detected: DetectedSettings,
): Promise<Table> {
  if (content.isWorkbook || isParquet(content)) {
    throw new UnreadableFile(
      'wrong-kind',
      `This is a ${content.isWorkbook ? 'workbook' : 'Parquet file'}, and the format is for fixed-width text.`,
    );
  }
  return sampled(
    withoutBlanks(splitRows(decode(content, encoding, detected), new RowSplitter(null))),
  );
}

/** The rows of delimited text, a sheet or Parquet. `isRecognised` guides the choice of separator or sheet. */
export async function openTable(
  content: Content,
  settings: TableSettings,
  detected: DetectedSettings,
  isRecognised: (rows: Row[]) => boolean = () => false,
): Promise<Table> {
  if (isParquet(content)) return sampled(withoutBlanks(parquetRows(content)));

  if (content.isWorkbook) {
    const { name, batches, ...names } = await openSheet(
      content,
      settings.sheet === EVERY ? undefined : settings.sheet,
      isRecognised,
      settings.encoding,
    );
    detected.sheet = name;
    return { ...(await sampled(withoutBlanks(batches))), ...names };
  }

  const start = await startOfText(content, settings.encoding);
  if (looksLikeMarkup(start)) {
    throw new UnreadableFile(
      'wrong-kind',
      'This is XML, not a table. If it is an e-invoice, use the format for those. If it opens in a spreadsheet, save it as XLSX or CSV.',
    );
  }

  detected.separator = settings.separator ?? detectSeparator(start, isRecognised);
  const hiddenRow = SEPARATOR_LINE.test(start) ? 1 : undefined;
  const text = decode(content, settings.encoding, detected);
  const splitter = new RowSplitter(detected.separator);

  return {
    ...(await sampled(withoutBlanks(splitRows(text, splitter), hiddenRow))),
    offerRowsTo: (shortcut) => void (splitter.shortcut = shortcut),
  };
}
