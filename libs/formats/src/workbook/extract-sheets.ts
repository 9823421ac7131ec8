import type * as SheetJs from '@e965/xlsx';
import type { RawCell, RawRow } from './raw-rows';

export interface RawWorkbook {
  date1904: boolean;
  /** Each batch is `RawRow[]` as JSON, which crosses between threads far quicker than objects. */
  sheets: { name: string; hidden: boolean; batches: string[] }[];
}

/**
 * Runs on another thread, which is handed this function's source. So it may use nothing but its
 * arguments and the language's own globals, and may name no inner function.
 */
export function extractSheets(xlsx: typeof SheetJs, bytes: Uint8Array): RawWorkbook {
  const rowsPerBatch = 1000;
  const book = xlsx.read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
    dense: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    sheetStubs: true,
  });

  const sheets = book.SheetNames.map((name, index) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw new Error(`sheet ${index + 1} is missing`);

    const rows = new Map<number, RawRow>();
    sheet['!data']?.forEach((cells: SheetJs.CellObject[], at: number) => {
      const raw = cells.map((cell): RawCell => {
        if (cell.t === 'e') return xlsx.utils.format_cell(cell) || '#N/A';
        if (cell.t === 'z' || cell.v === undefined) return cell.f ? '#UNCALCULATED!' : null;
        if (cell.t === 'b') return cell.v ? 'TRUE' : 'FALSE';
        if (typeof cell.v !== 'number') return String(cell.v);
        return Number.isFinite(cell.v) ? [cell.v, String(cell.z ?? '')] : '#NUM!';
      });
      rows.set(at, [at + 1, raw]);
    });

    for (const { s: first, e: last } of sheet['!merges'] ?? []) {
      const top = rows.get(first.r)?.[1][first.c] ?? null;
      for (let at = first.r + 1; at <= last.r && rows.has(at); at++) {
        const row = rows.get(at);
        if (row) (row[2] ??= {})[first.c] = top;
      }
    }

    const filled = [...rows.values()].filter((row) => row[1].some((cell) => cell));
    const batches: string[] = [];
    for (let at = 0; at < filled.length; at += rowsPerBatch) {
      batches.push(JSON.stringify(filled.slice(at, at + rowsPerBatch)));
    }

    return { name, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), batches };
  });

  return { date1904: Boolean(book.Workbook?.WBProps?.date1904), sheets };
}
