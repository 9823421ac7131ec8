import type { TableColumn } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { titleIn } from '../table/asides';
import { textAt } from '../table/cell-reader';
import { Figures } from '../table/figures';
import { isFigure } from '../table/find-header';
import { looseKey } from '../table/headings';
import { labelOf, type LabelWords } from '../table/label-words';
import { usualLabel } from '../table/row-labels';
import { cleanText } from '../values/clean-text';
import { parseCellDate } from '../values/parse-cell-date';
import { isDuration } from '../values/parse-duration';
import { accept, quote } from '../values/parsed';
import { splitUnit } from '../values/split-unit';
import { headingWords, rankOf, type Role, suggests } from './heading-words';

const ROWS_LOOKED_AT = 200;
const COLUMNS_LOOKED_AT = 400;
const LONGEST_HEADING = 200;
const GROUP_HEADING = /^[a-z ]{3,30}: +\S/i;
const MAY_BE_CHARGES: LabelWords[] = ['total-word', 'payment-word', 'paying'];

/** One column of a sample's lines. Its numbers serve only as evidence, and so need not be exact. */
export interface SampleColumn {
  at: number;
  /** How a format names it, and how a sentence does. */
  ref: TableColumn;
  label: string;
  heading: string;
  words: string;
  /** One for each line, empty or not. */
  texts: string[];
  filled: string[];
  /** An empty cell is 0, and one that holds no figure is NaN. */
  values: number[];
}

export const mostly = ({ filled }: SampleColumn, test: (text: string) => boolean) =>
  filled.filter(test).length * 2 > filled.length;

/** Phone numbers and the like are not figures, though they are all digits. */
export const isMeasure = (text: string) =>
  !/^\+?(?:0\d+|\d{10,})$/.test(text) &&
  (isFigure(text) || isDuration(text) || splitUnit(text) !== null);

export const isMoney = (text: string) =>
  isFigure(text) && /[$€£]|[.,]\d\d\)?(?: ?[CD]R|-)?$/.test(text);

export const isDate = (text: string) =>
  !/^\d+$/.test(text) || text.length === 8
    ? parseCellDate(text).ok || parseCellDate(text, { dateOrder: 'MDY' }).ok
    : false;

/** By its heading where that is its alone, as a heading survives the columns being reordered. */
export function refOf(at: number, headings: string[]): TableColumn {
  const heading = cleanText(headings[at] ?? '');
  const key = looseKey(heading);
  const isUsable = key !== '' && heading.length <= LONGEST_HEADING && !heading.includes('\0');
  const isUnique = headings.filter((other) => looseKey(other) === key).length === 1;

  return isUsable && isUnique ? heading : at + 1;
}

/** The rows that look like charges, and not like headings, totals, tax or payments. */
export function linesAmong(body: Row[]): Row[] {
  const mayBeLines = body.filter(
    (row) =>
      titleIn(row) === null &&
      !GROUP_HEADING.test(textAt(row, 0)) &&
      row.cells.some((cell) => /\d/.test(cell) && isMeasure(cleanText(cell))),
  );
  const isLabel = (cell: string, at: number) => {
    const label = labelOf(cell);
    return label !== null && !MAY_BE_CHARGES.includes(label) && label !== usual[at];
  };

  const rows = mayBeLines.slice(0, ROWS_LOOKED_AT);
  const usual = Array.from({ length: widthOf(rows) }, (_, at) =>
    usualLabel(
      '',
      rows.map((row) => textAt(row, at)),
    ),
  );
  const lines = rows.filter((row) => !row.cells.some(isLabel));

  return [lines, rows, body.slice(0, ROWS_LOOKED_AT)].find((some) => some.length > 0) ?? [];
}

const widthOf = (rows: Row[]) =>
  Math.min(COLUMNS_LOOKED_AT, Math.max(0, ...rows.map(({ cells }) => cells.length)));

/** `labels` name the columns of a file in which a heading or a position would mean nothing to a person. */
export function sampleColumns(headings: string[], lines: Row[], labels?: string[]): SampleColumn[] {
  return Array.from(
    { length: Math.max(widthOf(lines), Math.min(headings.length, COLUMNS_LOOKED_AT)) },
    (_, at) => {
      const ref = labels ? at + 1 : refOf(at, headings);
      const heading = cleanText(headings[at] ?? '');
      const texts = lines.map((row) => textAt(row, at));

      const figures = new Figures({});
      figures.learnFrom(texts, ',');
      const values = texts.map((text) => {
        const parsed = text === '' ? accept('0') : figures.read(text);
        return parsed.ok ? Number(parsed.value) : NaN;
      });

      const label = labels?.[at] ?? (typeof ref === 'string' ? quote(ref) : `column ${ref}`);
      return {
        at,
        ref,
        label,
        heading,
        words: headingWords(heading),
        texts,
        filled: texts.filter(Boolean),
        values,
      };
    },
  );
}

/** The columns whose headings suggest a role, the surest first. */
export const headedAs = (columns: SampleColumn[], role: Role) =>
  columns
    .filter(({ words }) => suggests(words, role))
    .sort((a, b) => rankOf(a.words, role) - rankOf(b.words, role));

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
