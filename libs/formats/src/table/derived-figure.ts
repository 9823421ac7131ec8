import type { DerivedColumn, TableColumn } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { UnreadableFile } from '../unreadable-file';
import { cleanText } from '../values/clean-text';
import { multiply, negate, sum, withoutTrailingZeros } from '../values/decimal';
import { accept, type Parsed, quote, reject } from '../values/parsed';
import { textAt } from './cell-reader';
import { Figures } from './figures';
import { requireColumn } from './headings';

type Fault = NonNullable<Row['faults']>[number];

/** The arithmetic of a derived column: (its value, through, plus, minus) × times × scale. */
export class DerivedFigure {
  /** The columns that it reads, but for the one that gives its own value. */
  readonly operands: number[];
  /** The currency written beside any figure of the row that was worked out last. */
  currency: string | null = null;
  private readonly added: number[];
  private readonly taken: number[];
  private readonly factors: number[];

  constructor(
    private readonly derived: DerivedColumn,
    private readonly headings: string[],
    private readonly figures: Figures,
  ) {
    const locate = (column?: TableColumn) =>
      column === undefined ? [] : [requireColumn(column, headings)];
    const [first = 0] = locate(derived.column);
    const [last = first] = locate(derived.through);
    if (last < first) {
      const message = `${quote(derived.name)} adds up from column ${first + 1} through ${last + 1}, which comes before it.`;
      throw new UnreadableFile('missing-column', message);
    }

    const run = Array.from({ length: last - first }, (_, step) => first + 1 + step);
    this.added = [...run, ...locate(derived.plus)];
    this.taken = locate(derived.minus);
    this.factors = locate(derived.times);
    this.operands = [...this.added, ...this.taken, ...this.factors];
  }

  static isIn = ({ through, plus, minus, times, scale }: DerivedColumn) =>
    (through ?? plus ?? minus ?? times ?? scale) !== undefined;

  /** `text` is its own value, from the cell at `at`. With nothing to add or take, the result is empty. */
  workOut(row: Row, text: string, at: number): string | Fault {
    this.currency = null;
    const isEmpty = (position: number) => textAt(row, position) === '';
    if (text === '' && this.added.every(isEmpty) && this.taken.every(isEmpty)) return '';

    const faults: Fault[] = [];
    const figureAt = (position: number, written = textAt(row, position)) => {
      const parsed = this.read(row, position, written);
      if (written !== '') this.currency ??= this.figures.currency;
      if (parsed.ok) return parsed.value;

      const column =
        cleanText(this.headings[position] ?? '') ||
        (position < 0 ? this.derived.name : String(position + 1));
      faults.push(row.faults?.[position] ?? { column, message: parsed.reason });
      return '0';
    };

    const total = sum([
      figureAt(at, text),
      ...this.added.map((position) => figureAt(position)),
      ...this.taken.map((position) => negate(figureAt(position))),
    ]);
    const factors = [
      ...this.factors.map((position) => figureAt(position)),
      ...(this.derived.scale ? [this.derived.scale] : []),
    ];

    return (
      faults[0] ??
      (factors.length === 0 ? total : withoutTrailingZeros(factors.reduce(multiply, total)))
    );
  }

  private read(row: Row, at: number, text: string): Parsed {
    if (text !== '') return this.figures.read(text, row.numeric?.includes(at));
    if (this.derived.blankIsZero) return accept('0');

    return reject(
      `The cell is empty. If that means zero, set "blankIsZero" on ${quote(this.derived.name)}.`,
    );
  }
}
