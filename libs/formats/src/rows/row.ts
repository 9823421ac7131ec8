import { LIMITS } from '../limits';
import { Refusal } from '../refusal';

/** One row of a table, whatever kind of file it came from. */
export interface Row {
  /** As a spreadsheet would show it: blank rows count, and a line break in a cell does not. */
  number: number;
  cells: string[];
  /** The whole of a fixed-width row, of which the cells are only parts. */
  text?: string;
  /** Why the row could not be split into cells. */
  fault?: string;
  /** The file ends in this row with no line end, so it may have been cut short. */
  unended?: boolean;
  /** The cells that a workbook holds as numbers, which have a point whatever the decimal mark. */
  numeric?: number[];
  /** The text of cells merged down from a row above, by position. */
  merged?: Record<number, string>;
}

export type RowBatches = AsyncIterable<Row[]>;

/** Old systems pad a file with NULs or end it with Ctrl-Z. */
const VISIBLE = /[^\s\p{Cc}\u200B]/u;

export const isFilled = (cell: string) => cell !== '' && VISIBLE.test(cell);
export const isBlankRow = (row: Row) => row.fault === undefined && !row.cells.some(isFilled);

export function refuseIfTooLong(characters: number, row: number): void {
  if (characters <= LIMITS.rowCharacters) return;

  throw new Refusal(
    'row-too-long',
    `Row ${row} is longer than the limit of ${LIMITS.rowCharacters.toLocaleString('en-AU')} ` +
      'characters. It may have a quotation mark that is never closed.',
    row,
  );
}

/** Takes the first items of a stream to look at, and gives back the whole stream to read. */
export async function peek<Item>(
  stream: AsyncIterable<Item>,
  isEnough: (taken: Item[]) => boolean,
): Promise<{ taken: Item[]; whole: AsyncIterable<Item> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const taken: Item[] = [];

  while (!isEnough(taken)) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(next.value);
  }

  async function* whole() {
    try {
      yield* taken;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }

  return { taken, whole: whole() };
}
