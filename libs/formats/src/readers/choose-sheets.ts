import { type DetectedSettings, EVERY, type TableFormat } from '@preprocessor/contracts';
import type { Content } from '../bytes/unpack';
import { Reading } from '../reading';
import { openTable } from '../rows/open-table';
import type { Row } from '../rows/row';
import { findHeader, type Header, isFigure, suitsFormat } from '../table/find-header';
import { exactKey } from '../table/headings';
import { neededHeadings } from '../table/needed-headings';
import { parseDate } from '../values/parse-date';
import { quoteAll } from '../values/parsed';

export const holdsFigures = (rows: Row[]) =>
  rows.some(({ cells }) => cells.some((cell) => /\d/.test(cell) && isFigure(cell)));

export interface ChosenSheet {
  name: string;
  position: number;
  /** The headings of the sheet before, where this one has none and only goes on from it. */
  continues?: Header;
}

/** A long table runs on into a further sheet with no headings: its very first row is like the last lines. */
function goesOnFrom(before: Row[], [first]: Row[]): boolean {
  const kinds = (row: Row | undefined) =>
    row?.cells.map((cell) => (isFigure(cell) ? '9' : parseDate(cell).ok ? 'd' : 'a')).join('');
  return (
    first !== undefined &&
    first.cells.length > 2 &&
    before.slice(-5).some((row) => kinds(row) === kinds(first))
  );
}

/** The sheets of a workbook to read. Any other that holds figures is reported, unless the format skips it. */
export async function chooseSheets(
  content: Content,
  format: TableFormat,
  reading: Reading,
): Promise<ChosenSheet[]> {
  const open = async (sheet: TableFormat['sheet']) => {
    const detected: DetectedSettings = {};
    const table = await openTable(content, { sheet }, detected, (rows) =>
      suitsFormat(rows, format),
    );
    await table.close();
    return { ...table, name: detected.sheet };
  };

  const best = await open(format.sheet);
  const hasHeadings = neededHeadings(format).length > 0;
  const skipped = format.skipSheets?.map(exactKey) ?? [];
  const chosen: ChosenSheet[] = [];
  const unread: string[] = [];
  const rivals: string[] = [];
  let before: { header?: Header; sample: Row[] } | undefined;

  for (const [at, name] of best.sheets.entries()) {
    if (skipped.includes(exactKey(name))) continue;

    const { sample } = await open(at + 1);
    const isOpenToAll =
      format.sheet === EVERY && !best.hiddenSheets.includes(name) && sample.length > 0;
    const suits = hasHeadings ? suitsFormat(sample, format) : holdsFigures(sample);

    if (
      name === best.name ||
      (isOpenToAll && suits) ||
      (chosen.length === 0 && standsIn(best, name, skipped))
    ) {
      chosen.push({ name, position: at + 1 });
      before = { header: suits ? findHeader(sample, format) : undefined, sample };
    } else if (isOpenToAll && before?.header && goesOnFrom(before.sample, sample)) {
      chosen.push({
        name,
        position: at + 1,
        continues: { ...before.header, number: 0, rows: undefined },
      });
    } else if (hasHeadings && best.rivalSheets.includes(name)) rivals.push(name);
    else if (holdsFigures(sample) || best.rivalSheets.includes(name)) unread.push(name);
  }

  const read = `${chosen.length > 1 ? 'Sheets' : 'Sheet'} ${quoteAll(chosen.map(({ name }) => name))}`;
  const report = (kind: 'error' | 'warn', code: string, what: string, names: string[]) => {
    if (names.length === 0) return;

    const remedy =
      format.sheet === EVERY ? '' : `set "sheet" to "${EVERY}" to read every sheet, or `;
    const message = `${read} ${chosen.length > 1 ? 'were' : 'was'} read, but there are ${what} in ${quoteAll(names)}. In the format, ${remedy}list those to leave in "skipSheets".`;
    reading[kind]({ code, message });
  };

  if (hasHeadings && !before?.header) return chosen;
  report('error', 'ambiguous-sheet', 'the same headings', rivals);
  report(
    'warn',
    !hasHeadings && best.rivalSheets.length > 0 ? 'ambiguous-sheet' : 'sheet-unread',
    'also figures',
    unread,
  );
  return chosen;
}

/** Where the likeliest sheet is skipped, the next that is as likely takes its place. */
const standsIn = (
  best: { name?: string; rivalSheets: string[] },
  name: string,
  skipped: string[],
) => skipped.includes(exactKey(best.name ?? '')) && best.rivalSheets.includes(name);
