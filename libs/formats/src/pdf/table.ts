import {
  drawRule,
  makeRoom,
  MARGINS,
  type Pdf,
  printable,
  type Style,
  styled,
  widthOf,
} from './page';
import type { PrintedTable } from './printout';

const PADDING = 3;
const GAP = 8;

/** A longer cell ends in an ellipsis, so that a row always fits on a page. */
const TALLEST_CELL = 300;

/** A row is never split between pages, and each page repeats the headings. */
export function drawTable(pdf: Pdf, { columns, rows, total }: PrintedTable): void {
  const shares = columns.reduce((all, { width }) => all + width, 0);
  const share = (widthOf(pdf) - GAP * (columns.length - 1)) / shares;

  function layOut(cells: string[], style: Style) {
    styled(pdf, style);
    const boxes = columns.map(({ width, figure }, at) => ({
      text: printable(cells[at] ?? ''),
      width: width * share,
      figure,
    }));
    const heights = boxes.map(({ text, width }) => pdf.heightOfString(text, { width }));

    return { boxes, style, height: Math.min(Math.max(...heights), TALLEST_CELL) + 2 * PADDING };
  }

  function draw({ boxes, style, height }: ReturnType<typeof layOut>) {
    const top = pdf.y;
    let left = MARGINS.left;

    for (const { text, width, figure } of boxes) {
      const align = figure ? 'right' : 'left';
      styled(pdf, style).text(text, left, top + PADDING, {
        width,
        height: TALLEST_CELL,
        ellipsis: true,
        align,
      });
      left += width + GAP;
    }
    pdf.y = top + height;
    drawRule(pdf, pdf.y);
  }

  const headings = layOut(
    columns.map(({ heading }) => heading),
    'strong',
  );
  const body = rows.map((cells) => layOut(cells, 'body'));
  if (total) body.push(layOut(total, 'strong'));

  makeRoom(pdf, headings.height + (body[0]?.height ?? 0));
  draw(headings);

  for (const row of body) {
    if (makeRoom(pdf, row.height)) draw(headings);
    draw(row);
  }
}
