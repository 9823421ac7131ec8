import { LEFT, type Pages, WIDTH } from './page';
import type { PrintedChart } from './printout';
import { COLOURS, drawLines, setText } from './text';

const PLOT = 56;
const CAPTION = 14;
const BAR = 38;

/** A bar below zero hangs from the axis. */
export function drawChart(pages: Pages, { bars }: PrintedChart): void {
  const { pdf } = pages;
  pages.makeRoom(PLOT + 2 * CAPTION);

  const sizes = [0, ...bars.map(({ size }) => size)];
  const scale = PLOT / (Math.max(...sizes) - Math.min(...sizes) || 1);
  const axis = pdf.y + CAPTION + Math.max(...sizes) * scale;
  const foot = pdf.y + CAPTION + PLOT;
  const slot = WIDTH / bars.length;

  for (const [at, { label, size, figure }] of bars.entries()) {
    const isLast = at === bars.length - 1;
    const [middle, style] = [LEFT + slot * (at + 0.5), isLast ? 'label' : 'small'] as const;
    const top = axis - Math.max(size, 0) * scale;

    if (size !== 0) {
      pdf.rect(middle - BAR / 2, top, BAR, Math.abs(size) * scale);
      pdf.fill(isLast ? COLOURS.accent : COLOURS.bar);
    }
    drawLines(pdf, setText(pdf, figure, style, slot, 1), middle, top - CAPTION + 1, 'centre');
    drawLines(pdf, setText(pdf, label, style, slot, 1), middle, foot + 3, 'centre');
  }
  pages.drawRule(axis);
  pdf.y = foot + CAPTION;
}
