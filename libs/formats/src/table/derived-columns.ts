import { type DerivedColumn, plainText } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { CarriedValues } from './carried-values';
import { textAt } from './cell-reader';
import { DerivedFigure } from './derived-figure';
import { Figures } from './figures';
import { exactKey, findColumn, requireColumn } from './headings';

/** A derived cell's text, and the cell of the same row that it came from, or -1. */
type Source = (row: Row, written: Row) => [text: string, at: number];

/** Stands in a cell that has a fault, so that it is not taken to be empty. */
const UNWORKABLE = '#VALUE!';

interface Context {
  figures: Figures;
  carried: CarriedValues;
  isLine: (row: Row) => boolean;
}

function cut(text: string, { after, before }: DerivedColumn): string {
  const find = (within: string, mark?: string) =>
    mark === undefined ? -1 : within.toLowerCase().indexOf(mark.toLowerCase());

  const start = find(text, after);
  const rest = start < 0 ? text : text.slice(start + (after?.length ?? 0));
  const end = find(rest, before);
  return (end < 0 ? rest : rest.slice(0, end)).trim();
}

/** Adds a format's derived columns to the right of each row, where any setting can use them. */
export class DerivedColumns {
  /** The file's headings, and then the derived columns' names. Each of those hides a heading like it. */
  readonly headings: string[];
  /** For each derived column's position, the columns of its row that it is made from. */
  private readonly inputs = new Map<number, number[]>();
  private readonly steps: ((row: Row, written: Row) => void)[] = [];

  /** `width` is how many columns are the file's own. */
  constructor(
    derivedColumns: DerivedColumn[],
    headings: string[],
    readonly width: number,
    private readonly context: Context,
  ) {
    this.headings = Array.from({ length: width }, (_, at) => headings[at] ?? '');

    for (const derived of derivedColumns) {
      this.steps.push(this.stepFor(derived, [...this.headings]));

      const hidden = this.headings.findIndex(
        (heading) => exactKey(heading) === exactKey(derived.name),
      );
      if (hidden >= 0) this.headings[hidden] = '';
      this.headings.push(derived.name);
    }
  }

  /** The file's own columns that a column is, or is made from. */
  behind(at: number): number[] {
    if (at < 0) return [];
    return this.inputs.get(at)?.flatMap((input) => this.behind(input)) ?? [at];
  }

  /** Takes the rows in order, as some carry a value down. */
  extend(written: Row): Row {
    if (this.steps.length === 0) return written;

    const cells = written.cells.slice(0, this.width);
    while (cells.length < this.width) cells.push('');

    const row = { ...written, cells, numeric: [...(written.numeric ?? [])] };
    for (const step of this.steps) step(row, written);
    return row;
  }

  private stepFor(derived: DerivedColumn, headings: string[]) {
    const { figures } = this.context;
    const own = headings.length;
    const choices = (derived.firstOf ?? [])
      .map((column) => findColumn(column, headings))
      .filter((at) => at >= 0);
    if (derived.column !== undefined) choices.push(requireColumn(derived.column, headings));

    const source = this.sourceOf(derived, headings, choices);
    const figure = DerivedFigure.isIn(derived)
      ? new DerivedFigure(derived, headings, figures)
      : null;
    const inputs = [...choices, ...(figure?.operands ?? [])];
    this.inputs.set(own, inputs);

    return (row: Row, written: Row) => {
      const [whole, at] = source(row, written);
      const text = cut(whole, derived);

      const value = row.faults?.[at] ?? figure?.workOut(row, text, at) ?? text;
      if (typeof value !== 'string') (row.faults ??= {})[own] = value;
      else if (figure || row.numeric?.includes(at)) row.numeric?.push(own);
      row.cells.push(typeof value === 'string' ? value : UNWORKABLE);

      const currency =
        inputs.map((input) => row.currencies?.[input]).find(Boolean) ?? figure?.currency;
      if (currency) row.currencies = { ...row.currencies, [own]: currency };
    };
  }

  private sourceOf(derived: DerivedColumn, headings: string[], choices: number[]): Source {
    if (derived.above ?? derived.title) {
      const carry = this.context.carried.sourceOf(derived, headings, this.context.isLine);
      return (row, written) => [carry(row, written), -1];
    }

    return (row) => {
      const at = choices.find((choice) => textAt(row, choice) !== '') ?? choices[0] ?? -1;
      return [textAt(row, at) || plainText(row.merged?.[at] ?? ''), at];
    };
  }
}
