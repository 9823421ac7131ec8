import { LIMITS } from '../limits';
import { DecimalParts, DIGITS } from '../values/decimal-parts';
import { CellKey } from './cell-key';
import { type CellSpans, isDigit, LONGEST_ROW } from './cell-spans';

const enum Code {
  Zero = 0x30,
  Colon = 0x3a,
}

/** What stands in a pattern for a figure's digits, and before any text around them. */
const [NO_DIGITS, WHOLE, WITH_FRACTION, DURATION, IS_ZERO, DRESSED] = [0, 1, 2, 3, 4, 8];

/** Of what may stand beside a figure's digits: a sign, a currency, a unit. */
const LONGEST_DRESSING = 20;

/** The digits of one of a row's figures. What they mean is for the reader to say. */
export class Digits extends DecimalParts {
  arePresent = false;
}

/**
 * A row with all that varies from line to line left out: some cells as they are, and its figures
 * without their digits. `VOICE,s,95,($1.20)` is like `VOICE,s,#,($#.#)`.
 */
export class RowPattern {
  readonly key = new CellKey(LONGEST_ROW + 2 * LIMITS.sheetColumns);

  constructor(private readonly cells: CellSpans) {}

  begin(): void {
    this.key.clear();
    this.key.addNumber(this.cells.width);
  }

  addCell(cell: number): void {
    this.key.addBytes(this.cells.view, this.cells.start(cell), this.cells.end(cell));
  }

  /** Fills in `digits`, and says whether the cell has no more than one short figure. */
  addFigure(cell: number, mark: number, digits: Digits): boolean {
    const { bytes, view } = this.cells;
    const start = this.cells.start(cell);
    const end = this.cells.end(cell);

    let first = start;
    while (first < end && !isDigit(bytes[first])) first++;

    let at = first;
    let form = first < end ? WHOLE : NO_DIGITS;
    let ones = 0;
    let fraction = 0;
    let places = 0;

    for (; at < end && isDigit(bytes[at]); at++)
      ones = (ones * 10 + (bytes[at] ?? 0) - Code.Zero) | 0;
    if (at - first > DIGITS) return false;

    if (at + 1 < end && bytes[at] === mark && isDigit(bytes[at + 1])) {
      form = WITH_FRACTION;
      for (at++; at < end && isDigit(bytes[at]); at++, places++)
        fraction = (fraction * 10 + (bytes[at] ?? 0) - Code.Zero) | 0;
    } else if (at + 6 === end && at - first <= 2 && isSixtieths(bytes, at, at + 3)) {
      form = DURATION;
      ones = (ones * 60 + sixtieths(bytes, at)) * 60 + sixtieths(bytes, at + 3);
      at = end;
    }

    if (places > DIGITS || first - start + end - at > LONGEST_DRESSING) return false;
    for (let after = at; after < end; after++) if (isDigit(bytes[after])) return false;

    digits.arePresent = form !== NO_DIGITS;
    digits.ones = ones;
    digits.fraction = fraction;
    digits.places = places;

    // Zero has a pattern of its own, as it shows neither a sign nor a scale.
    this.key.addNumber(ones === 0 && fraction === 0 ? form + IS_ZERO : form);
    if (first === start && at === end) return true;

    this.key.addNumber(DRESSED);
    this.key.addBytes(view, start, first);
    this.key.addBytes(view, at, end);
    return true;
  }
}

/** The value of `:07`. */
const sixtieths = (bytes: Buffer, colon: number) =>
  ((bytes[colon + 1] ?? 0) - Code.Zero) * 10 + (bytes[colon + 2] ?? 0) - Code.Zero;

const isSixtieths = (bytes: Buffer, ...colons: number[]) =>
  colons.every(
    (at) =>
      bytes[at] === Code.Colon &&
      isDigit(bytes[at + 1]) &&
      isDigit(bytes[at + 2]) &&
      sixtieths(bytes, at) < 60,
  );
