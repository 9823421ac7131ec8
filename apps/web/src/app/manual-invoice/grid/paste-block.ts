import { type ColumnKey, COLUMNS, tidy } from './columns';
import { MOST_ROWS, type Place, type Row } from './rows';

/** A spreadsheet quotes a cell only if it holds a tab or a line break, so other quotes are text. */
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/g;

/** The cells that a spreadsheet puts on the clipboard. */
export function readBlock(text: string): string[][] {
  const block: string[][] = [[]];

  for (const [, quoted, plain = '', end] of text.replace(/\r\n?/g, '\n').matchAll(CELL)) {
    block.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).replace(/[\t\n]+/g, ' '));
    if (end === '\n') block.push([]);
    if (end === '') break;
  }
  return block.slice(0, block.findLastIndex((cells) => cells.some(Boolean)) + 1);
}

export type Pasted = { rows: Row[] } | { refusal: string };

/**
 * Lays a block over the rows, down and to the right, adding rows as needed. A block that starts
 * with headings goes to the columns they name. One that does not fit is refused whole.
 */
export function pasteBlock(
  rows: Row[],
  columns: readonly ColumnKey[],
  at: Place,
  block: string[][],
  taxName = COLUMNS.tax.label,
): Pasted {
  const [first = []] = block;
  const named = first.map((heading) =>
    columns.find((column) => isHeadingOf(column, heading, taxName)),
  );
  const headed = block.length > 1 && named.filter(Boolean).length > 1;

  const targets = headed ? named : columns.slice(columns.indexOf(at.column));
  const body = headed ? block.slice(1) : block;
  if (at.row + body.length > MOST_ROWS) {
    return { refusal: `Nothing was pasted. An invoice can have at most ${MOST_ROWS} lines.` };
  }

  const pasted = [...rows];
  for (const [down, texts] of body.entries()) {
    const row = pasted[at.row + down];
    const cells = { ...row?.cells };

    for (const [across, text] of texts.entries()) {
      const column = targets[across];
      if (column) cells[column] = tidy(column, text);
      else if (text.trim()) return { refusal: noColumnFor(text, headed ? first[across] : '') };
    }
    pasted[at.row + down] = { ...row, cells };
  }
  return { rows: pasted };
}

function isHeadingOf(column: ColumnKey, heading: string, taxName: string): boolean {
  const { label, aliases = [] } = COLUMNS[column];
  const names = [label, ...aliases, ...(column === 'tax' ? [taxName] : [])];

  return names.some((name) => name.toLowerCase() === heading.trim().toLowerCase());
}

const noColumnFor = (text: string, heading: string | undefined) =>
  heading
    ? `Nothing was pasted. There is no column called “${heading}”: rename it or leave it out.`
    : `Nothing was pasted. “${text}” would fall beyond the last column: start further left.`;
