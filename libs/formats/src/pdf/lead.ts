import { LEFT, type Pages, RIGHT, WIDTH } from './page';
import type { PrintedLead } from './printout';
import { COLOURS, drawLines, heightOf, setText } from './text';

const PANEL = 200;
const PADDING = 14;

export function drawLead({ pdf }: Pages, { addressee, particulars, sums, total }: PrintedLead) {
  const top = pdf.y + 6;
  const [left, right] = [RIGHT - PANEL + PADDING, RIGHT - PADDING];
  const room = WIDTH - PANEL - 24;

  const address = [
    ...setText(pdf, addressee, 'display', room, 6),
    ...particulars.flatMap((text) => setText(pdf, text, 'quiet', room, 3)),
  ];
  drawLines(pdf, address, LEFT, top + 6);

  const rows = sums.map(([label, value]) => ({
    label: setText(pdf, label, 'quiet', PANEL / 2, 1),
    value: setText(pdf, value, 'body', PANEL / 2, 1),
  }));
  const outcome = [
    ...setText(pdf, total[0], 'quiet', right - left),
    ...setText(pdf, total[1], 'display', right - left),
  ];
  const height = heightOf([...rows.flatMap(({ label }) => label), ...outcome]) + 2 * PADDING + 4;

  pdf.roundedRect(RIGHT - PANEL, top, PANEL, height, 4).fill(COLOURS.tint);
  let y = drawLines(pdf, outcome, left, top + PADDING - 2) + 6;

  for (const { label, value } of rows) {
    drawLines(pdf, label, left, y);
    y = drawLines(pdf, value, right, y, 'right');
  }
  pdf.y = top + Math.max(height, heightOf(address) + 6);
}
