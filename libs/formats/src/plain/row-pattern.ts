import { LIMITS } from '../limits';
import { DecimalParts, DIGITS } from '../values/decimal-parts';
import { type CellSpans, isDigit, LONGEST_ROW } from './cell-spans';

const enum Code {
  Zero = 0x30,
  Colon = 0x3a,
}

/** What stands in a pattern for a figure's digits. */
const [NO_DIGITS, WHOLE, WITH_FRACTION, DURATION, IS_ZERO] = [0, 1, 2, 3, 4];

/** Of what may stand beside a figure's digits: a sign, a currency, a unit. */
const LONGEST_DRESSING = 20;

/** The digits of one of a row's figures. What they mean is for the reader to say. */
export class Digits extends DecimalParts {
  arePresent = false;
}

/**
 * A row with all that varies from line to line left out: some cells as they are, and its figures
 * without their digits. `VOICE,s,95,($1.20)` is like `VOICE,s,#,($#.#)`. Each piece has its length
 * before it, so different rows cannot run together into one pattern.
 */
export class RowPattern {
  readonly codes = new Uint16Array(2 * LONGEST_ROW + LIMITS.sheetColumns);
  length = 0;

  constructor(private readonly cells: CellSpans) {}

  begin(): void {
    this.codes[0] = this.cells.width;
    this.length = 1;
  }

  addCell(cell: number): void {
    this.add(this.cells.start(cell), this.cells.end(cell));
  }

  /** Fills in `digits`, and says whether the cell has no more than one short figure. */
  addFigure(cell: number, mark: number, digits: Digits): boolean {
    const { codes } = this.cells;
    const start = this.cells.start(cell);
    const end = this.cells.end(cell);

    let first = start;
    while (first < end && !isDigit(codes[first])) first++;

    let at = first;
    let form = first < end ? WHOLE : NO_DIGITS;
    let ones = 0;
    let fraction = 0;
    let places = 0;

    for (; at < end && isDigit(codes[at]); at++)
      ones = (ones * 10 + (codes[at] ?? 0) - Code.Zero) | 0;
    if (at - first > DIGITS) return false;

    if (at + 1 < end && codes[at] === mark && isDigit(codes[at + 1])) {
      form = WITH_FRACTION;
      for (at++; at < end && isDigit(codes[at]); at++, places++)
        fraction = (fraction * 10 + (codes[at] ?? 0) - Code.Zero) | 0;
    } else if (at + 6 === end && at - first <= 2 && isSixtieths(codes, at, at + 3)) {
      form = DURATION;
      ones = (ones * 60 + sixtieths(codes, at)) * 60 + sixtieths(codes, at + 3);
      at = end;
    }

    if (places > DIGITS || first - start + end - at > LONGEST_DRESSING) return false;
    for (let after = at; after < end; after++) if (isDigit(codes[after])) return false;

    digits.arePresent = form !== NO_DIGITS;
    digits.ones = ones;
    digits.fraction = fraction;
    digits.places = places;

    // Zero has a pattern of its own, as it shows neither a sign nor a scale.
    this.codes[this.length++] = ones === 0 && fraction === 0 ? form + IS_ZERO : form;
    this.add(start, first);
    this.add(at, end);
    return true;
  }

  private add(start: number, end: number): void {
    const { codes, cells } = this;
    let { length } = this;

    codes[length++] = end - start;
    for (let at = start; at < end; at++) codes[length++] = cells.codes[at] ?? 0;
    this.length = length;
  }
}

/** The value of `:07`. */
const sixtieths = (codes: Uint16Array, colon: number) =>
  ((codes[colon + 1] ?? 0) - Code.Zero) * 10 + (codes[colon + 2] ?? 0) - Code.Zero;

const isSixtieths = (codes: Uint16Array, ...colons: number[]) =>
  colons.every(
    (at) =>
      codes[at] === Code.Colon &&
      isDigit(codes[at + 1]) &&
      isDigit(codes[at + 2]) &&
      sixtieths(codes, at) < 60,
  );
