import type { DetectedSettings, ReadProblem, TextRow } from '@preprocessor/contracts';
import type { FileSource } from './bytes/file-source';
import { onlyOne, unpackAll } from './bytes/unpack';
import { WatchedSource } from './bytes/watched-source';
import { LIMITS } from './limits';
import { errorOf } from './reading';
import { openTable } from './rows/open-table';
import { overLimit } from './unreadable-file';
import { cleanText } from './values/clean-text';
import { quote, quoteAll } from './values/parsed';

export interface TextTable {
  /** Blank rows are left out. A workbook's dates are YYYY-MM-DD. */
  rows: TextRow[];
  problems: ReadProblem[];
  detected: DetectedSettings;
  /** The names of a workbook's sheets. */
  sheets?: string[];
}

function requireWithin(count: number, limit: number, things: string): void {
  if (count > limit) throw overLimit('The sheet', limit, things, 'Split it, and import each part.');
}

/** The rows of a CSV file or a workbook as tidied text, headings included, all in memory. */
export async function readTable(source: FileSource, sheet?: string): Promise<TextTable> {
  const watched = new WatchedSource(source);
  const { rows, problems, detected }: TextTable = { rows: [], problems: [], detected: {} };
  let sheets: string[] = [];

  const refusal = await watched.refusalOf(async () => {
    const table = await openTable(onlyOne(await unpackAll(watched)), { sheet }, detected);
    const { batches, rivalSheets } = table;
    sheets = table.sheets;

    if (rivalSheets.length > 0) {
      const message = `Only sheet ${quote(detected.sheet ?? '')} was read, not ${quoteAll(rivalSheets)}.`;
      problems.push({ severity: 'warning', code: 'ambiguous-sheet', message });
    }

    let [cellCount, characters] = [0, 0];

    for await (const batch of batches) {
      for (const { number: row, cells, fault } of batch) {
        cellCount += cells.length;
        for (const cell of cells) characters += cell.length;

        if (fault !== undefined)
          problems.push(errorOf({ code: 'bad-quotes', row, message: fault }));
        else rows.push({ row, cells: cells.map((cell) => cleanText(cell.replaceAll('\0', ''))) });
      }

      // The headings are not counted.
      requireWithin(rows.length + problems.length - 1, LIMITS.tableRows, 'rows');
      requireWithin(cellCount, LIMITS.tableCells, 'cells');
      requireWithin(characters, LIMITS.tableCharacters, 'characters');
    }
  });

  return {
    ...(refusal ? { rows: [], problems: [refusal] } : { rows, problems }),
    detected,
    sheets,
  };
}
