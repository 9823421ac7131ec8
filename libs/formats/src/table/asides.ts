import { isFilled, type Row } from '../rows/row';
import { type Columns, textAt } from './cell-reader';
import { looseKey } from './headings';

/** A ruled line, or two words and more. */
const NOTE = /^[-=_* ]{3,}$|\p{L}{2}[.:,]? +\S/u;
const COMMENT = /^(?:#\s|##|\/\/)/;

/** The signs of a row that another separator would split. */
const HIDDEN_CELLS = /[;|\t]|,[-($]*\d/;

const keyOf = (cells: string[]) => cells.filter(isFilled).map(looseKey).join('\n');

/** Files joined end to end, and reports printed in pages, repeat their header. */
export const repeatsHeader = (row: Row, header: Row) => keyOf(row.cells) === keyOf(header.cells);

/** The words of a row that holds nothing else, such as "End of report". */
export function noteIn(row: Row, { amount, quantity }: Columns): string | null {
  const [only, ...others] = row.text === undefined ? row.cells.filter(isFilled) : [row.text];
  if (only === undefined || others.length > 0) return null;

  const note = only.trim();

  const mayHoldFigure =
    /\d/.test(textAt(row, amount.at) + textAt(row, quantity.at)) ||
    HIDDEN_CELLS.test(note) ||
    /\d[.,]\d\d(?![\d.])/.test(note);

  return COMMENT.test(note) || (NOTE.test(note) && !mayHoldFigure) ? note : null;
}
