/** A buffer is text that another `CopyText` wrote. Integers, none below zero, make an array. */
export type Cell = string | number | boolean | null | Buffer | Int32Array;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const COMMA = 44;
const N = 78;
const BACKSLASH = 92;
const OPENING_BRACE = 123;
const CLOSING_BRACE = 125;
const DELETE = 127;

/** Beyond this, Node's own encoder is quicker than a loop. */
const SHORT = 48;

/** Escaping can double a character, and UTF-8 can treble one. */
const MOST_BYTES_A_CHARACTER = 3;

/** The bytes of `00` to `99`, with the first in the low half. */
const PAIRS = Uint16Array.from(
  { length: 100 },
  (_, n) => 0x3030 + ((n / 10) | 0) + ((n % 10) << 8),
);

const isCount = (value: number) => value >= 0 && value === (value | 0);

/** Rows in the text format of `COPY`, written straight to bytes: joining strings takes twice as long. */
export class CopyText {
  length = 0;
  private bytes = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  private room = 0;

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
    if (count >= 10_000) {
      const upper = (count / 10_000) | 0;
      this.addCount(upper);
      this.addFew(count - upper * 10_000, 4);
    } else {
      this.addFew(count, count < 100 ? (count < 10 ? 1 : 2) : count < 1000 ? 3 : 4);
    }
  }

  /** The same, with zeros in front to make up so many digits. */
  addDigits(count: number, digits: number): void {
    if (digits > 4) this.addDigits((count / 10_000) | 0, digits - 4);
    this.addFew(count % 10_000, Math.min(digits, 4));
  }

  addText(text: string): void {
    this.makeRoom(text.length * MOST_BYTES_A_CHARACTER);
    if (text.length <= SHORT && this.addIfPlain(text)) return;

    const escaped = text.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? found);
    this.length += this.bytes.write(escaped, this.length);
  }

  /** Writes one to four digits as one word, whose spare bytes the next thing overwrites. */
  private addFew(count: number, digits: number): void {
    const hundreds = (count / 100) | 0;
    const word = (PAIRS[hundreds] ?? 0) | ((PAIRS[count - hundreds * 100] ?? 0) << 16);

    this.makeRoom(4);
    this.view.setInt32(this.length, word >> (32 - 8 * digits), true);
    this.length += digits;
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
    if (this.length + more > this.room) this.grow(more);
  }

  private grow(more: number): void {
    this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], 2 * (this.length + more));
    this.room = this.bytes.length;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.room);
  }
}
