import { setImmediate } from 'node:timers/promises';
import type { Content } from '../bytes/unpack';
import type { Row } from '../rows/row';
import { UnreadableFile } from '../unreadable-file';
import { quote, quoteAll } from '../values/parsed';
import { currenciesIn } from './cell-currency';
import { cellText } from './cell-text';
import type { RawWorkbook } from './extract-sheets';
import { parseWorkbook } from './parse-workbook';
import { parseBatch } from './raw-rows';

type Sheet = RawWorkbook['sheets'][number];

function rowsOf(batch: string, date1904: boolean): Row[] {
  return parseBatch(batch).map(([number, cells, merged]) => ({
    number,
    cells: cells.map((cell) => cellText(cell, date1904)),
    numeric: cells.flatMap((cell, at) => (Array.isArray(cell) ? [at] : [])),
    currencies: currenciesIn(cells),
    merged:
      merged &&
      Object.fromEntries(Object.entries(merged).map(([at, top]) => [at, cellText(top, date1904)])),
  }));
}

function namedSheet(sheets: Sheet[], wanted: string | number): Sheet {
  const key = (name: string) => name.trim().toLowerCase();
  const sheet =
    typeof wanted === 'number'
      ? sheets[wanted - 1]
      : sheets.find(({ name }) => key(name) === key(wanted));
  if (sheet) return sheet;

  const names = quoteAll(sheets.map(({ name }) => name));
  throw new UnreadableFile(
    'missing-sheet',
    `There is no sheet ${quote(String(wanted))}, only ${names}.`,
  );
}

/** The sheets worth reading: those recognised, or else all that hold anything, visible ones first. */
function likelySheets(book: RawWorkbook, isRecognised: (rows: Row[]) => boolean): Sheet[] {
  const filled = book.sheets.filter(({ batches }) => batches.length > 0);
  const recognised = filled.filter(({ batches: [first = '[]'] }) =>
    isRecognised(rowsOf(first, book.date1904)),
  );

  const likely = recognised.length > 0 ? recognised : filled;
  const visible = likely.filter(({ hidden }) => !hidden);
  return visible.length > 0 ? visible : likely;
}

export async function openSheet(
  content: Content,
  wanted: string | number | undefined,
  isRecognised: (rows: Row[]) => boolean,
  encoding?: string,
) {
  const book = await parseWorkbook(content, encoding);
  const [sheet, ...rivals] =
    wanted === undefined ? likelySheets(book, isRecognised) : [namedSheet(book.sheets, wanted)];

  async function* batches() {
    for (const batch of sheet?.batches ?? []) {
      yield rowsOf(batch, book.date1904);
      await setImmediate();
    }
  }

  return {
    name: sheet?.name,
    batches: batches(),
    sheets: book.sheets.map(({ name }) => name),
    hiddenSheets: book.sheets.filter(({ hidden }) => hidden).map(({ name }) => name),
    rivalSheets: rivals.map(({ name }) => name),
  };
}
