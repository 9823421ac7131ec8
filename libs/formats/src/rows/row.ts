import { LIMITS } from '../limits';
import { UnreadableFile } from '../unreadable-file';

/** One row of a table, whatever kind of file it came from. */
export interface Row {
  /** As a spreadsheet would show it: blank rows count, and a line break in a cell does not. */
  number: number;
  cells: string[];
  /** The whole of a fixed-width row, of which the cells are only parts. */
  text?: string;
  /** Why the row could not be split into cells. */
  fault?: string;
  /** Its first line would be a whole row, were it not for a quotation mark. */
  mayHideRows?: boolean;
  /** The file ends in this row with no line end, so it may have been cut short. */
  unended?: boolean;
  /** The cells that a workbook holds as numbers, which have a point whatever the decimal mark. */
  numeric?: number[];
  /** The text of cells merged down from a row above, by position. */
  merged?: Record<number, string>;
  /** The currencies that a workbook shows only by its cells' formats, by position. */
  currencies?: Record<number, string>;
  /** Why a derived column could not be worked out, and from which of the file's, by position. */
  faults?: Record<number, { column: string; message: string }>;
  /** The row holds a value that is carried down to those below. */
  isHeading?: boolean;
}

/** A batch may be split only as it is gone through, so each must be finished before the next. */
export type RowBatches = AsyncIterable<Iterable<Row>>;

/** Has the first refusal of each row of delimited text, before it is split into cells. */
export interface Shortcut {
  /** Gives it the text that the next rows are in, whose line ends are all `\n`. */
  load(text: string): void;
  /** If it has dealt with the row that starts here, gives the position of its line end. Else -1. */
  take(start: number, number: number): number;
}

/** Old systems pad a file with NULs or end it with Ctrl-Z. */
const VISIBLE = /[^\s\p{Cc}\u200B]/u;

export const isFilled = (cell: string) => cell !== '' && VISIBLE.test(cell);
export const isBlankRow = (row: Row) => row.fault === undefined && !row.cells.some(isFilled);

export function refuseIfTooLong(characters: number, row: number): void {
  if (characters <= LIMITS.rowCharacters) return;

  throw new UnreadableFile(
    'row-too-long',
    `Row ${row} is longer than the limit of ${LIMITS.rowCharacters.toLocaleString('en-AU')} ` +
      'characters. It may have a quotation mark that is never closed.',
    row,
  );
}
