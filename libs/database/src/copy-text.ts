export type Cell = string | number | boolean | null;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const [TAB, NEWLINE, SPACE, BACKSLASH, DELETE] = [9, 10, 32, 92, 127];

/** Beyond this, Node's own encoder is quicker than a loop. */
const SHORT = 48;

/** Escaping can double a character, and UTF-8 can treble one. */
const MOST_BYTES_A_CHARACTER = 3;

/** Rows in the text format of `COPY`, written straight to bytes: joining strings takes twice as long. */
export class CopyText {
  length = 0;
  private bytes = Buffer.alloc(0);

  addCell(cell: Cell): void {
    const text = cell === null ? '\\N' : typeof cell === 'string' ? cell : String(cell);
    this.makeRoom(text.length * MOST_BYTES_A_CHARACTER + 1);

    if (text.length > SHORT || !this.addIfPlain(text)) {
      const escaped =
        cell === null ? text : text.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? found);
      this.length += this.bytes.write(escaped, this.length);
    }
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
