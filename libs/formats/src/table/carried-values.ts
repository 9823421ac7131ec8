import type { DerivedColumn } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { titleIn } from './asides';
import { finderFor } from './invoice-places';
import { labelOf, wordsOf } from './label-words';

/** What the rows so far have carried down, by derived column. It lasts for a sheet, across its tables. */
export class CarriedValues {
  private readonly values = new Map<string, string>();

  /** `sheet` is the name of the sheet, or of the file in a zip. */
  constructor(private readonly sheet = '') {}

  /** A function to give every row to, in order. It marks those that hold the value. */
  sourceOf(
    { name, above, title }: DerivedColumn,
    headings: string[],
    isLine: (row: Row) => boolean,
  ) {
    if (title === 'sheet') return () => this.sheet;

    const find = above && finderFor(above, headings);
    const valueIn = (row: Row, written: Row) => {
      if (!find) return titleIn(written);
      // A line's description may begin with the same words as a label.
      if (above.label !== undefined) return isLine(row) ? null : find(written)?.text;

      // A parent record with nothing in that cell must not leave its charges to the one before.
      const text = find(row)?.text;
      return above.where && text === '' ? text : text || null;
    };

    return (row: Row, written: Row) => {
      const value = valueIn(row, written);
      if (typeof value === 'string' && labelOf(value) === null) {
        this.values.set(name, value);
        row.isHeading = true;
      }
      return this.values.get(name) ?? '';
    };
  }

  /** "Total for 0491570006" ends that service's group, so what follows is not taken to be its own. */
  endGroupNamedIn({ cells }: Row): void {
    const labels = cells.filter((cell) => /total/i.test(cell)).map((cell) => ` ${wordsOf(cell)} `);

    for (const [name, value] of this.values) {
      if (labels.some((label) => label.includes(` ${wordsOf(value)} `))) this.values.delete(name);
    }
  }
}
