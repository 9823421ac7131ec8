import { countOf, type PlacedCell, refuseIfTooWide } from './book-builder';

type TextCell = PlacedCell & { value: string };

/** A row of a table, and the rows of the tables nested in its cells, which follow it. */
interface TableRow {
  cells: TextCell[];
  nested: TextCell[][];
  isFooter: boolean;
}

/** White space collapses as a browser's does. */
export const tidy = (text: string) => text.replace(/\s+/g, ' ').trim();

/** Lays out one table. Any end tag may be missing, so each cell or row also ends the one before. */
export class HtmlTable {
  private readonly rows: TableRow[] = [];
  private row: TableRow | null = null;
  private cell: TextCell | null = null;
  private column = 0;
  private isInFooter = false;

  /** By column, the latest cell to span rows there, and the count of rows at which it ends. */
  private spans = new Map<number, { cell: TextCell; from: number; until: number }>();

  /** Text that is in no cell, such as a caption, which a browser shows above the table. */
  private caption = '';

  /** A cell spans no rows beyond its own section. */
  startSection(isFooter: boolean): void {
    for (const { cell, from, until } of this.spans.values()) {
      cell.rowsSpanned = Math.min(until, this.rows.length) - from + 1;
    }
    this.spans = new Map();
    this.isInFooter = isFooter;
    this.endRow();
  }

  startRow(): TableRow {
    this.endRow();
    this.row = { cells: [], nested: [], isFooter: this.isInFooter };
    this.rows.push(this.row);
    return this.row;
  }

  endRow(): void {
    this.row = this.cell = null;
    this.column = 0;
  }

  startCell({ colspan, rowspan }: Record<string, string | undefined>): void {
    const row = this.row ?? this.startRow();
    const from = this.rows.length;
    while ((this.spans.get(this.column)?.until ?? 0) >= from) this.column++;

    const rowsSpanned = rowspan?.trim() === '0' ? Infinity : countOf(rowspan);
    const cell = { column: this.column, value: '', rowsSpanned };
    this.column += countOf(colspan);
    refuseIfTooWide(this.column);

    for (let column = cell.column; column < this.column && rowsSpanned > 1; column++) {
      this.spans.set(column, { cell, from, until: from + rowsSpanned - 1 });
    }
    row.cells.push((this.cell = cell));
  }

  endCell(): void {
    this.cell = null;
  }

  addText(text: string): void {
    if (this.cell) this.cell.value += text;
    else if (this.rows.length === 0 || text.trim() !== '') this.caption += text;
  }

  /** A table of one value only styles its cell. Any other has rows of its own. */
  addNested(rows: TextCell[][]): void {
    const [only, second] = rows.flat().filter(({ value }) => value !== '');
    if (!second) {
      this.addText(` ${only?.value ?? ''} `);
      return;
    }

    const { nested } = this.row ?? this.startRow();
    for (const row of rows) nested.push(row);
  }

  /** The rows in the order shown: a footer is last, wherever it was written. */
  finish(): TextCell[][] {
    this.startSection(false);
    const ordered = this.rows.toSorted((a, b) => Number(a.isFooter) - Number(b.isFooter));
    const caption = tidy(this.caption);

    const rows = ordered.flatMap(({ cells, nested }) => {
      for (const cell of cells) cell.value = tidy(cell.value);
      const isOnlyFrame = nested.length > 0 && cells.every(({ value }) => value === '');
      return isOnlyFrame ? nested : [cells, ...nested];
    });
    return caption ? [[{ column: 0, value: caption, rowsSpanned: 1 }], ...rows] : rows;
  }
}
