/** A buffer is text that another `CopyText` wrote. Integers, none below zero, make an array. */
export type Cell = string | number | boolean | null | Buffer | Int32Array;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const COMMA = 44;
const ZERO = 48;
const N = 78;
const BACKSLASH = 92;
const OPENING_BRACE = 123;
const CLOSING_BRACE = 125;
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
    if (cell === null) this.addNull();
    else if (typeof cell === 'number' && isCount(cell)) this.addCount(cell);
    else if (typeof cell !== 'object') this.addText(String(cell));
    else if (cell instanceof Int32Array) this.addArray(cell);
    else this.addBytes(cell);

    this.addByte(TAB);
  }

  endRow(): void {
    this.bytes[this.length - 1] = NEWLINE;
  }

  /** Gives what has been written, and starts afresh. */
  take(): Buffer {
    const taken = Buffer.allocUnsafe(this.length);
    this.bytes.copy(taken);
    this.length = 0;
    return taken;
  }

  /** For a character that needs no escaping. */
  addByte(code: number): void {
    this.makeRoom(1);
    this.bytes[this.length++] = code;
  }

  /** For a whole number from 0 that fits in 31 bits. */
  addCount(count: number): void {
    let digits = 1;
    for (let rest = count; rest >= 10; rest = (rest / 10) | 0) digits++;
    this.addDigits(count, digits);
  }

  /** The same, with zeros in front to make up so many digits. */
  addDigits(count: number, digits: number): void {
    this.makeRoom(digits);
    const { bytes, length } = this;

    for (let at = length + digits - 1, rest = count | 0; at >= length; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.length = length + digits;
  }

  addText(text: string): void {
    this.makeRoom(text.length * MOST_BYTES_A_CHARACTER);
    if (text.length <= SHORT && this.addIfPlain(text)) return;

    const escaped = text.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? found);
    this.length += this.bytes.write(escaped, this.length);
  }

  private addNull(): void {
    this.addByte(BACKSLASH);
    this.addByte(N);
  }

  private addArray(counts: Int32Array): void {
    this.addByte(OPENING_BRACE);
    for (let at = 0; at < counts.length; at++) {
      if (at > 0) this.addByte(COMMA);
      this.addCount(counts[at] ?? 0);
    }
    this.addByte(CLOSING_BRACE);
  }

  private addBytes(bytes: Buffer): void {
    this.makeRoom(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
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
    if (this.length + more > this.bytes.length) this.grow(more);
  }

  private grow(more: number): void {
    this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], 2 * (this.length + more));
  }
}
