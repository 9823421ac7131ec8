import { TextBytes } from './text-bytes';

const enum Code {
  Newline = 0x0a,
  Quote = 0x22,
}

/** One byte, four times over. */
const enum Four {
  Ones = 0x01010101,
  Newlines = 0x0a0a0a0a,
  Quotes = 0x22222222,
  TopBits = -0x7f7f7f80, // 0x80808080, with its sign
}

export const LONGEST_ROW = 10_000;
export const ROWS_AHEAD = 64;

export function isDigit(code = 0): boolean {
  return code >= 0x30 && code <= 0x39;
}

/**
 * Where the cells of a row lie in a piece of text's bytes, found without making a string of any.
 * It splits a run of rows at once, so that what they will need can be fetched ahead.
 */
export class CellSpans extends TextBytes {
  width = 0;
  /** The rows in the run, and which of them `width`, `start` and `end` tell of. */
  rows = 0;
  row = 0;
  /** Each cell's start and end, inside any quotation marks. A run is under two of the longest rows. */
  private readonly bounds = new Int32Array(4 * (LONGEST_ROW + 2));
  private firstBound = 0;
  /** Where each row begins, and then the one after, in the bytes and in `bounds`. */
  private readonly starts = new Int32Array(ROWS_AHEAD + 1);
  private readonly firstBounds = new Int32Array(ROWS_AHEAD + 1);

  constructor(private readonly separator: number) {
    super();
  }

  override load(text: string): void {
    super.load(text);
    this.rows = 0;
  }

  /**
   * Takes and gives positions in the text: a row's start, and its line end. That is -1 unless the row
   * is whole and short, and has quotation marks only around whole cells that hold no other and no
   * line break.
   */
  split(inText: number): number {
    const start = this.lineStart(inText);
    const isInRun = this.row + 1 < this.rows && this.starts[this.row + 1] === start;
    if (!isInRun) this.splitRun(start);
    if (this.rows === 0) return -1;

    this.moveTo(isInRun ? this.row + 1 : 0);
    return this.lineEnd((this.starts[this.row + 1] ?? 0) - 1);
  }

  moveTo(row: number): void {
    this.row = row;
    this.firstBound = this.firstBounds[row] ?? 0;
    this.width = ((this.firstBounds[row + 1] ?? 0) - this.firstBound) >> 1;
  }

  /** A cell that the row lacks is empty. */
  start(cell: number): number {
    return cell >= 0 && cell < this.width ? (this.bounds[this.firstBound + 2 * cell] ?? 0) : 0;
  }

  end(cell: number): number {
    return cell >= 0 && cell < this.width ? (this.bounds[this.firstBound + 2 * cell + 1] ?? 0) : 0;
  }

  private splitRun(start: number): void {
    this.starts[0] = start;

    for (this.rows = 0; this.rows < ROWS_AHEAD; this.rows++) {
      const next = this.starts[this.rows] ?? 0;
      if (next >= start + LONGEST_ROW || !this.splitRow(this.rows, next)) return;
    }
  }

  private splitRow(row: number, start: number): boolean {
    const { bytes, view, bounds, separator } = this;
    const separators = Math.imul(separator, Four.Ones);
    const limit = Math.min(this.size, start + LONGEST_ROW);

    // The run ends at an empty line, as the next row asked for will be the one after.
    if (bytes[start] === Code.Newline) return false;

    for (let at = start, bound = this.firstBounds[row] ?? 0; ; at++) {
      const isQuoted = bytes[at] === Code.Quote;
      if (isQuoted) at++;

      bounds[bound++] = at;
      at = nextStop(view, at, isQuoted ? Four.Quotes : separators);
      bounds[bound++] = at;

      if (isQuoted && bytes[at++] !== Code.Quote) return false;
      if (at >= limit) return false;
      if (bytes[at] === separator) continue;

      this.starts[row + 1] = at + 1;
      this.firstBounds[row + 1] = bound;
      return bytes[at] === Code.Newline;
    }
  }
}

/** Finds the next line end, quotation mark or separator, looking at four bytes at a time. */
function nextStop(view: DataView, from: number, separators: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const a = word ^ separators;
    const b = word ^ Four.Newlines;
    const c = word ^ Four.Quotes;

    // A match is now a zero byte, and the first of those is the first to gain a top bit by losing 1.
    const found =
      (((a - Four.Ones) & ~a) | ((b - Four.Ones) & ~b) | ((c - Four.Ones) & ~c)) & Four.TopBits;
    if (found !== 0) return at + 3 - (Math.clz32(found & -found) >> 3);
  }
}
