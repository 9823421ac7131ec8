const NEWLINE = 0x0a;

/** A line end after the text stops every loop, and a word that begins there can still be read. */
const PADDING = '\n\n\n\n';

/** A piece of text and its copy as UTF-8, whatever the file's encoding, to read a word at a time. */
export class TextBytes {
  bytes = Buffer.alloc(0);
  view = new DataView(this.bytes.buffer);
  size = 0;
  private text = '';
  /** The start of one line in each. Lines are asked for in order. */
  private readonly line = { inText: 0, inBytes: 0 };

  load(text: string): void {
    const room = text.length * 3 + PADDING.length;
    if (this.bytes.length < room) {
      this.bytes = Buffer.alloc(room * 2);
      this.view = new DataView(this.bytes.buffer);
    }

    // UTF-8 cannot hold half of a surrogate pair, so such text is left to the reader.
    this.size = this.bytes.write(text);
    if (this.size > text.length && /\p{Surrogate}/u.test(text)) this.size = 0;

    this.bytes.write(PADDING, this.size);
    this.text = text;
    this.line.inText = this.line.inBytes = 0;
  }

  /** Where a line starts in the bytes, given where it does in the text. */
  lineStart(inText: number): number {
    const { text, line } = this;
    if (this.size === text.length) return inText;
    if (this.size === 0) return 0;

    while (line.inText < inText) this.lineEnd(this.bytes.indexOf(NEWLINE, line.inBytes));
    return line.inBytes;
  }

  /** Where that line ends in the text, given where it does in the bytes. */
  lineEnd(inBytes: number): number {
    const { text, line } = this;
    if (this.size === text.length) return inBytes;

    line.inBytes = inBytes + 1;
    line.inText = text.indexOf('\n', line.inText) + 1;
    return line.inText - 1;
  }

  textOf(start: number, end: number): string {
    return this.size === this.text.length
      ? this.text.slice(start, end)
      : this.bytes.toString('utf8', start, end);
  }
}
