import { endianness } from 'node:os';

const enum Code {
  Newline = 0x0a,
  Quote = 0x22,
}

export const LONGEST_ROW = 10_000;

export function isDigit(code = 0): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Where the cells of one row lie in a piece of text, found without making a string of any. */
export class CellSpans {
  text = '';
  /** A copy of the text as UTF-16, whatever the file's encoding, so a position is the same in both. */
  codes = new Uint16Array(0);
  width = 0;
  /** Each cell's start and end, inside any quotation marks. */
  private readonly bounds = new Int32Array(2 * (LONGEST_ROW + 2));

  constructor(private readonly separator: number) {}

  load(text: string): void {
    if (this.codes.length <= text.length) this.codes = new Uint16Array(text.length * 2 + 1);

    const bytes = Buffer.from(this.codes.buffer, 0, text.length * 2);
    bytes.write(text, 'utf16le');
    if (endianness() === 'BE') bytes.swap16();

    // This stops every loop below, so that none has to watch for the end.
    this.codes[text.length] = Code.Newline;
    this.text = text;
  }

  /**
   * Gives the position of the row's line end. It is -1 unless the row is whole and short, and has
   * quotation marks only around whole cells that hold no other and no line break.
   */
  split(start: number): number {
    const { codes, bounds, separator } = this;
    const limit = Math.min(this.text.length, start + LONGEST_ROW);

    for (let at = start, bound = 0; ; at++) {
      let code = codes[at];

      if (code === Code.Quote) {
        bounds[bound++] = at + 1;
        do code = codes[++at];
        while (code !== Code.Quote && code !== Code.Newline);
        if (code === Code.Newline) return -1;

        bounds[bound++] = at;
        code = codes[++at];
      } else {
        bounds[bound++] = at;
        while (code !== separator && code !== Code.Newline && code !== Code.Quote)
          code = codes[++at];
        bounds[bound++] = at;
      }

      if (at >= limit) return -1;
      if (code === separator) continue;

      this.width = bound >> 1;
      return code === Code.Newline ? at : -1;
    }
  }

  /** A cell that the row lacks is empty. */
  start(cell: number): number {
    return cell >= 0 && cell < this.width ? (this.bounds[2 * cell] ?? 0) : 0;
  }

  end(cell: number): number {
    return cell >= 0 && cell < this.width ? (this.bounds[2 * cell + 1] ?? 0) : 0;
  }
}
