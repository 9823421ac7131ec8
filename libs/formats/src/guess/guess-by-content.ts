import type { FormatField } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { textAt } from '../table/cell-reader';
import { isFigure } from '../table/find-header';
import { parseDate } from '../values/parse-date';
import type { Positions } from './guess-by-heading';

const ROWS_LOOKED_AT = 200;
const COLUMNS_LOOKED_AT = 200;

const isDate = (text: string) => parseDate(text).ok || parseDate(text, { dateOrder: 'MDY' }).ok;
const isMoney = (text: string) => isFigure(text) && /[.,$]/.test(text);
const isQuantity = (text: string) => isFigure(text) || /^\d+:\d\d/.test(text);

/** What the columns of a table seem to hold, going by their cells. */
export class ColumnContents {
  private readonly columns: string[][];

  constructor(body: Row[]) {
    const rows = body.slice(0, ROWS_LOOKED_AT);
    const width = Math.min(COLUMNS_LOOKED_AT, Math.max(0, ...rows.map((row) => row.cells.length)));

    this.columns = Array.from({ length: width }, (_, at) =>
      rows.map((row) => textAt(row, at)).filter((text) => text !== ''),
    );
  }

  /** Whether a column could hold a field. One bad cell should be reported, not lose the column. */
  suits(field: FormatField, at: number): boolean {
    const cells = this.columns[at] ?? [];
    if (cells.length === 0) return true;

    if (field === 'date') return cells.some((text) => /\d/.test(text));
    if (field === 'amount' || field === 'tax' || field === 'quantity')
      return cells.some(isQuantity);
    return field !== 'unit' || !cells.every(isFigure);
  }

  /** Adds the service, the date and the amount, where the headings did not give them. */
  complete(known: Positions): Positions {
    const positions = { ...known };
    const choose = (field: FormatField, test: (text: string) => boolean, fromRight = false) => {
      const taken = Object.values(positions);
      const fits = (cells: string[], at: number) =>
        !taken.includes(at) && cells.filter(test).length * 2 > cells.length;

      const at = fromRight ? this.columns.findLastIndex(fits) : this.columns.findIndex(fits);
      if (at >= 0) positions[field] ??= at;
    };

    choose('date', isDate);
    if (positions.quantity === undefined) choose('amount', isMoney, true);
    choose(
      'service',
      (text) => /\d/.test(text) && !isMoney(text) && (text.length > 5 || !isFigure(text)),
    );
    choose('service', (text) => !isMoney(text));
    if (positions.quantity === undefined) choose('amount', isFigure, true);

    return positions;
  }

  /** Day first is assumed unless some date cannot be, and none rules out month first. */
  isMonthFirst(at: number): boolean {
    const dates = (this.columns[at] ?? []).filter(isDate);
    const areAll = (dateOrder: 'DMY' | 'MDY') => dates.every((d) => parseDate(d, { dateOrder }).ok);
    return !areAll('DMY') && areAll('MDY');
  }
}
