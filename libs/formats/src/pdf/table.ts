import { LEFT, type Pages, WIDTH } from './page';
import type { PrintedRow, PrintedTable } from './printout';
import { COLOURS, drawLines, heightOf, type Line, type Pdf, setText, type Style } from './text';

const PADDING = 3;
const GAP = 8;
const INSET = 5;

/** A longer cell ends in an ellipsis, so that a row always fits on a page. */
const MOST_LINES = 24;

/** A row with more details than this may be split between pages. */
const KEPT_TOGETHER = 8;

/** One line of cells. */
interface Strip {
  cells: { lines: Line[]; x: number; align: 'left' | 'right' }[];
  height: number;
  tinted: boolean;
}

/** Each page repeats the headings, and the group that it is in. Pauses after each row. */
export async function* drawTable(pages: Pages, table: PrintedTable): AsyncGenerator<void> {
  const { pdf } = pages;
  const set = stripSetter(pdf, table);
  const headings = set(
    table.columns.map(({ heading }) => heading),
    'label',
  );
  let group: Strip[] = [];

  // Headings wait for their first row, so that none is left at the foot of a page.
  let waiting = [headings];

  function draw({ cells, height, tinted }: Strip) {
    if (tinted) pdf.rect(LEFT, pdf.y, WIDTH, height).fill(COLOURS.tint);
    for (const { lines, x, align } of cells) drawLines(pdf, lines, x, pdf.y + PADDING, align);
    pdf.y += height;
  }

  function drawRow(strips: Strip[], rule = COLOURS.rule) {
    const [kept, rest] = [strips.slice(0, KEPT_TOGETHER), strips.slice(KEPT_TOGETHER)];

    if (pages.makeRoom(heightOf([...waiting, ...kept]))) {
      const opened = waiting.filter(({ tinted }) => tinted);
      waiting = [headings, ...(opened.length > 0 ? opened : group)];
    }
    waiting.splice(0).forEach(draw);
    pages.drawRule(pdf.y, rule);
    kept.forEach(draw);

    for (const strip of rest) {
      if (pages.makeRoom(strip.height)) [headings, ...group].forEach(draw);
      draw(strip);
    }
    if (strips.length > 1) pdf.y += 2 * PADDING;
  }

  function add(row: PrintedRow) {
    if (Array.isArray(row)) drawRow([set(row, 'body')]);
    else if ('cells' in row) {
      const strips = [set(row.cells, 'body'), ...row.details.map((cells) => set(cells, 'small'))];
      const close = strips.length > 1 ? 2 * PADDING - 1 : 0;
      drawRow(strips.map((strip) => ({ ...strip, height: strip.height - close })));
    } else {
      const strip = { ...set(row.group, 'strong'), tinted: true };
      const name = `${row.group[0] ?? ''} (continued)`;

      waiting.push(strip);
      group = [{ ...set([name], 'strong'), tinted: true }];
    }
  }

  for await (const row of table.rows) {
    add(row);
    yield;
  }

  group = [];
  if (table.total) drawRow([set(table.total, 'strong')], COLOURS.ink);
}

/** A first cell spreads over any empty ones beside it. */
function stripSetter(pdf: Pdf, { columns }: PrintedTable) {
  const shares = columns.reduce((all, { width }) => all + width, 0);
  const share = (WIDTH - 2 * INSET - GAP * (columns.length - 1)) / shares;

  let next = LEFT + INSET;
  const places = columns.map(({ width, figure }) => {
    const left = next;
    next += width * share + GAP;
    return { left, right: next - GAP, figure };
  });

  return (texts: string[], style: Style): Strip => {
    const neighbour = places.find((_, at) => at > 0 && texts[at])?.left ?? next;

    const cells = places.map(({ left, right, figure }, at): Strip['cells'][number] => {
      const width = (at === 0 ? neighbour - GAP : right) - left;
      const lines = setText(pdf, texts[at] ?? '', style, width, MOST_LINES);
      return figure ? { lines, x: right, align: 'right' } : { lines, x: left, align: 'left' };
    });
    const height = Math.max(...cells.map(({ lines }) => heightOf(lines))) + 2 * PADDING;

    return { cells, height, tinted: false };
  };
}
