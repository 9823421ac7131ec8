import type { Printout } from './printout';
import { COLOURS, drawLines, type Pdf, setText, type Style } from './text';

// Lengths are in points, on A4.
const MARGINS = { top: 84, bottom: 60, left: 48, right: 48 };
export const LEFT = MARGINS.left;
export const RIGHT = 595.28 - MARGINS.right;
export const WIDTH = RIGHT - LEFT;

/** Draws one thing after another down the pages. Only the page in hand is held. */
export class Pages {
  private number = 1;

  private constructor(
    readonly pdf: Pdf,
    private readonly printout: Printout,
  ) {}

  static async open(printout: Printout): Promise<Pages> {
    // It is slow to load, and most processes never print.
    const { default: PdfDocument } = await import('pdfkit');
    const { title, issuer, madeAt } = printout;
    const info = { Title: title, Author: issuer, CreationDate: madeAt };

    return new Pages(new PdfDocument({ size: 'A4', margins: MARGINS, lang: 'en', info }), printout);
  }

  /** Starts a new page unless this one has the room, and says whether it did. */
  makeRoom(height: number): boolean {
    if (this.pdf.y + height <= this.pdf.page.maxY()) return false;

    this.drawFrame(`Page ${this.number++}`);
    this.pdf.addPage();
    return true;
  }

  /** Text that may run on to the next page. */
  write(text: string, style: Style, left = LEFT): void {
    for (const line of setText(this.pdf, text, style, RIGHT - left)) {
      this.makeRoom(line.height);
      this.pdf.y = drawLines(this.pdf, [line], left, this.pdf.y);
    }
  }

  drawRule(y: number, colour = COLOURS.rule, thickness = 0.5): void {
    this.pdf.moveTo(LEFT, y).lineTo(RIGHT, y).lineWidth(thickness).stroke(colour);
  }

  /** Only the last page can say how many there are, since the others have been sent. */
  end(): void {
    this.drawFrame(`Page ${this.number} of ${this.number}`);
    this.pdf.end();
  }

  private drawFrame(pageNumber: string): void {
    const { issuer, title, stamp = '', footer } = this.printout;

    this.drawEnds(44, [issuer, 'title'], [title, 'title'], [stamp, 'stamp']);
    this.drawRule(68, COLOURS.accent, 1.25);
    this.drawEnds(this.pdf.page.height - 44, [footer, 'small'], [pageNumber, 'small']);
  }

  /** One line, whose left end has what room the others leave. */
  private drawEnds(y: number, left: [string, Style], ...fromRight: [string, Style][]): void {
    const { pdf } = this;
    let end = RIGHT;

    const placed = fromRight.map(([text, style]) => {
      const [lines, x] = [setText(pdf, text, style, WIDTH, 1), end];
      end -= (lines[0]?.width ?? 0) + 12;
      return { lines, x };
    });

    drawLines(pdf, setText(pdf, ...left, end - LEFT - 12, 1), LEFT, y);
    for (const { lines, x } of placed) drawLines(pdf, lines, x, y, 'right');
  }
}
