import type { Finding } from '../reading';
import { commonest } from '../rows/detect-separator';
import { isFilled, type Row } from '../rows/row';
import { ColumnMap, type ShapeCheck } from './column-map';

const lastFilled = (cells: string[]) => cells.findLastIndex(isFilled) + 1;

const wrongWidth = (row: Row, expected: number): Finding => ({
  code: 'wrong-cell-count',
  row: row.number,
  message:
    `The row has ${row.cells.length} ${row.cells.length === 1 ? 'cell' : 'cells'}, where ` +
    `${expected} were expected. ` +
    (row.cells.length < expected
      ? 'A cell is missing, or the row was cut short.'
      : 'A separator inside a value, as in 1,200.00, needs quotation marks around the value.'),
});

/**
 * In delimited text one separator too many or too few moves every later cell into the wrong
 * column, where it may still look like a number. So each row must have the width of the rest.
 */
export function underHeader(headings: string[], sample: Row[], map: ColumnMap): ShapeCheck {
  const positions = map.positions.map((at) => at + 1);
  const named = Math.max(lastFilled(headings), ...positions);
  const widths = sample.map(({ cells }) => cells.length).filter((width) => width >= named);
  const usual = commonest([headings.length, ...widths])?.value;

  // Some programs leave off a row's empty cells at its end. They are known by never writing one.
  const dropsEmptyCells = sample.every(({ cells }) => cells.at(-1) !== '');
  const endedWidths = new Set(sample.filter((row) => !row.unended).map((row) => row.cells.length));
  const fillsLastColumn = map.parts.some(({ amount }) => amount.at === named - 1);
  const needed = Math.max(map.ownService, ...map.figuresAt) + 1;

  return (row) => {
    const width = row.cells.length;
    if (width === named && width === headings.length) return null;
    if (lastFilled(row.cells) > named) return wrongWidth(row, named);

    const isUsual = width === usual || width === headings.length || width === named;
    const mayBeCutShort = row.unended && !endedWidths.has(width);
    const isTrimmed = width < named && width >= needed && dropsEmptyCells && !mayBeCutShort;

    // Where the last column is the amount, a shifted cell would have shown beyond it.
    const isPadded = width > named && fillsLastColumn;
    return isUsual || isTrimmed || isPadded ? null : wrongWidth(row, usual ?? named);
  };
}

/** With no header, the rows of each record type set the width for that type. */
export function withoutHeader(sample: Row[], typeOf: (row: Row) => string): ShapeCheck {
  const widths = new Map<string, number>();

  return (row) => {
    const type = typeOf(row);
    let usual = widths.get(type);

    if (usual === undefined) {
      const alike = sample.filter((other) => typeOf(other) === type && other.cells.length > 1);
      usual = commonest(alike.map(({ cells }) => cells.length))?.value ?? row.cells.length;
      widths.set(type, usual);
    }

    return row.cells.length === usual ? null : wrongWidth(row, usual);
  };
}
