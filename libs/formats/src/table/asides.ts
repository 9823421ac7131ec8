import { isFilled, type Row } from '../rows/row';
import { cleanText } from '../values/clean-text';
import { textAt } from './cell-reader';
import type { Header } from './find-header';
import { looseKey } from './headings';

/** A ruled line, or two words and more. */
const NOTE = /^[-=_* ]{3,}$|\p{L}{2}[.:,]? +\S/u;
const COMMENT = /^(?:#\s|##|\/\/)/;

/** The signs of a row that another separator would split. */
const HIDDEN_CELLS = /[;|\t]|,[-($]*\d/;

const MONEY = /\d[.,]\d\d(?![\d.])/;

const keyOf = (cells: string[]) => cells.filter(isFilled).map(looseKey).join('\n');

/** Files joined end to end, and reports printed in pages, repeat their header. */
export const repeatsHeader = (row: Row, header: Header) =>
  (header.rows ?? [header]).some(({ cells }) => keyOf(row.cells) === keyOf(cells));

/** The text of a row that has one cell and no sum of money, as the title of a table or a group has. */
export function titleIn(row: Row): string | null {
  const [only, ...others] =
    row.text === undefined ? row.cells.filter(isFilled) : row.text.trim().split(/\s{2,}/);
  return only === undefined || others.length > 0 || MONEY.test(only) ? null : cleanText(only);
}

/** The words of a row that holds nothing else, such as "End of report". */
export function noteIn(row: Row, figuresAt: number[]): string | null {
  const [only, ...others] = row.text === undefined ? row.cells.filter(isFilled) : [row.text];
  if (only === undefined || others.length > 0) return null;

  const note = only.trim();

  const mayHoldFigure =
    figuresAt.some((at) => /\d/.test(textAt(row, at))) ||
    HIDDEN_CELLS.test(note) ||
    MONEY.test(note);

  return COMMENT.test(note) || (NOTE.test(note) && !mayHoldFigure) ? note : null;
}
