export type Cell = string | number | boolean | null;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const ZERO = 48;
const N = 78;
const BACKSLASH = 92;
const DELETE = 127;

/** Beyond this, Node's own encoder is quicker than a loop. */
const SHORT = 48;

/** Escaping can double a character, and UTF-8 can treble one. */
const MOST_BYTES_A_CHARACTER = 3;

const isCount = (value: number) => value >= 0 && value === (value | 0);

/** Rows in the text format of `COPY`, written straight to bytes: joining strings takes twice as long. */
export class CopyText {
  length = 0;
  private bytes = Buffer.alloc(0);

  addCell(cell: Cell): void {
    this.makeRoom(typeof cell === 'string' ? cell.length * MOST_BYTES_A_CHARACTER + 1 : SHORT);

    if (cell === null) this.addNull();
    else if (typeof cell === 'number' && isCount(cell)) this.addCount(cell);
    else this.addText(String(cell));

    this.bytes[this.length++] = TAB;
  }

  endRow(): void {
    this.bytes[this.length - 1] = NEWLINE;
  }

  /** Gives what has been written, and starts afresh. */
  take(): Buffer {
    const taken = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  private addNull(): void {
    this.bytes[this.length++] = BACKSLASH;
    this.bytes[this.length++] = N;
  }

  private addCount(count: number): void {
    let digits = 1;
    for (let bound = 10; bound <= count; bound *= 10) digits++;

    this.length += digits;
    for (let at = this.length - 1, rest = count; digits-- > 0; at--, rest = (rest / 10) | 0) {
      this.bytes[at] = ZERO + (rest % 10);
    }
  }

  private addText(text: string): void {
    if (text.length <= SHORT && this.addIfPlain(text)) return;

    const escaped = text.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? found);
    this.length += this.bytes.write(escaped, this.length);
  }

  private addIfPlain(text: string): boolean {
    const { bytes, length } = this;

    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < SPACE || code >= DELETE || code === BACKSLASH) return false;
      bytes[length + at] = code;
    }
    this.length += text.length;
    return true;
  }

  private makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], 2 * (this.length + more));
  }
}
