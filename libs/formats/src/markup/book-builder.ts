import { LIMITS } from '../limits';
import { overLimit } from '../unreadable-file';
import type { RawWorkbook } from '../workbook/extract-sheets';
import type { RawCell, RawRow } from '../workbook/raw-rows';

const ROWS_A_BATCH = 1000;
const REMEDY = 'Save its sheet as CSV.';

/** A cell that holds something, with its column counted from 0. */
export interface PlacedCell {
  column: number;
  value: RawCell;
  rowsSpanned: number;
}

/** An attribute that counts something. Anything but a whole number above 0 counts as left out. */
export const countOf = (text: string | undefined, otherwise = 1) =>
  Number.parseInt(text ?? '') > 0 ? Number.parseInt(text ?? '') : otherwise;

export function refuseIfTooWide(columns: number): void {
  if (columns > LIMITS.sheetColumns)
    throw overLimit('A row', LIMITS.sheetColumns, 'columns', REMEDY);
}

/** Gathers sheets from their rows, in order. A few bytes can repeat a cell without end, so all are counted. */
export class BookBuilder {
  readonly book: RawWorkbook = { date1904: false, sheets: [] };

  private batches: string[] = [];
  private rows: RawRow[] = [];
  private merges: (PlacedCell & { lastRow: number })[] = [];
  private readonly used = { cells: 0, characters: 0 };

  addRow(number: number, placed: PlacedCell[]): void {
    const filled = placed.filter(({ value }) => value);
    if (filled.length === 0) return;

    const cells: RawCell[] = [];
    for (const { column, value } of filled) {
      refuseIfTooWide(column + 1);
      cells[column] = value;
    }

    const above = this.merges.filter(({ lastRow }) => lastRow >= number);
    const merged = Object.fromEntries(above.map(({ column, value }) => [column, value]));
    this.count(cells.length + above.length, [...filled, ...above]);
    this.rows.push(above.length > 0 ? [number, cells, merged] : [number, cells]);
    if (this.rows.length >= ROWS_A_BATCH) this.endBatch();

    const begun = filled.filter(({ rowsSpanned }) => rowsSpanned > 1);
    this.merges = [
      ...above,
      ...begun.map((cell) => ({ ...cell, lastRow: number + cell.rowsSpanned - 1 })),
    ];
  }

  endSheet(name: string | undefined, hidden = false): void {
    const { sheets } = this.book;
    this.endBatch();
    sheets.push({ name: name || `Sheet${sheets.length + 1}`, hidden, batches: this.batches });
    this.batches = [];
    this.merges = [];
  }

  private endBatch(): void {
    if (this.rows.length > 0) this.batches.push(JSON.stringify(this.rows));
    this.rows = [];
  }

  private count(cells: number, holding: PlacedCell[]): void {
    const { used } = this;
    used.cells += cells;
    for (const { value } of holding) used.characters += String(value).length;

    if (used.cells > LIMITS.markupCells) {
      throw overLimit('The workbook', LIMITS.markupCells, 'cells', REMEDY);
    }
    if (used.characters > LIMITS.markupCharacters) {
      throw overLimit('The workbook', LIMITS.markupCharacters, 'characters', REMEDY);
    }
  }
}
