import type { Printout } from './printout';

export type Pdf = PDFKit.PDFDocument;

// Lengths are in points.
export const MARGINS = { top: 84, bottom: 60, left: 48, right: 48 };

const STYLES = {
  title: { font: 'bold', size: 13, colour: '#111827' },
  heading: { font: 'bold', size: 11, colour: '#111827' },
  strong: { font: 'bold', size: 8.5, colour: '#111827' },
  body: { font: 'regular', size: 8.5, colour: '#111827' },
  quiet: { font: 'regular', size: 8.5, colour: '#555e6d' },
};
export type Style = keyof typeof STYLES;

/** The fonts that every PDF reader has cover only Western European letters, so one is embedded. */
export async function newPdf({ issuer, title, madeAt }: Printout): Promise<Pdf> {
  // It is slow to load, and most processes never print.
  const { default: PdfDocument } = await import('pdfkit');

  return new PdfDocument({
    size: 'A4',
    margins: MARGINS,
    bufferPages: true,
    lang: 'en',
    info: { Title: title, Author: issuer, CreationDate: madeAt },
  })
    .registerFont('regular', require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'))
    .registerFont('bold', require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'));
}

export function styled(pdf: Pdf, style: Style): Pdf {
  const { font, size, colour } = STYLES[style];
  return pdf.font(font).fontSize(size).fillColor(colour);
}

/** The font has no shape for a tab or any other control character. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const widthOf = (pdf: Pdf): number => pdf.page.width - MARGINS.left - MARGINS.right;

/** Starts a new page unless this one has the room, and says whether it did. */
export function makeRoom(pdf: Pdf, height: number): boolean {
  const isFull = pdf.y + height > pdf.page.maxY();
  if (isFull) pdf.addPage();
  return isFull;
}

export function drawRule(pdf: Pdf, y: number): void {
  const end = MARGINS.left + widthOf(pdf);
  pdf.moveTo(MARGINS.left, y).lineTo(end, y).lineWidth(0.5).stroke('#cfd4dc');
}

/** Comes last, once the number of pages is known. */
export function drawHeadersAndFooters(pdf: Pdf, { issuer, title, footer }: Printout): void {
  const { count } = pdf.bufferedPageRange();
  const width = widthOf(pdf);

  const drawEnds = (style: Style, y: number, left: string, right: string) => {
    // Text that is given a height is cut to it, and never starts a page.
    const oneLine = { height: styled(pdf, style).currentLineHeight() * 1.5, ellipsis: true };
    const rest = width - pdf.widthOfString(right) - 16;

    pdf.text(printable(left), MARGINS.left, y, { ...oneLine, width: rest });
    pdf.text(right, MARGINS.left, y, { ...oneLine, width, align: 'right' });
  };

  for (let at = 0; at < count; at++) {
    pdf.switchToPage(at);
    drawEnds('title', 44, issuer, title);
    drawRule(pdf, 68);
    drawEnds('quiet', pdf.page.height - 44, footer, `Page ${at + 1} of ${count}`);
  }
}
