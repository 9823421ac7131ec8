import type { ReadLine } from '@preprocessor/contracts';
import { DecimalSums } from './values/decimal-sums';
import { Variety } from './variety';

export { type Excess, TooVaried } from './variety';

export interface LineSum {
  service: string | null;
  chargeType: string;
  unit: string | null;
  variant: number;
  lineCount: number;
  /** Null where no line has a quantity. */
  quantity: string | null;
  linesWithoutQuantity: number;
  /** Those whose quantity is above zero. */
  linesWithUsage: number;
  amount: string;
  tax: string;
  firstDate: string | null;
  lastDate: string | null;
  firstRow: number;
}

/** Lines of different variants are summed apart. A variant is a small whole number, 0 unless given. */
export type SummedLine = Omit<ReadLine, 'description'> & { variant?: number };

type SumsByKey = Map<string, Map<string | null, Map<string | null, number>>>;

type Identity = Pick<LineSum, 'service' | 'chargeType' | 'unit' | 'variant' | 'firstRow'>;

// Lines reach their sums in no order, so the time goes in fetching from memory. What a line changes
// lies side by side in typed arrays: a sum's three figures in one, and these five tallies in another.
const [QUANTITY, AMOUNT, TAX, FIGURES] = [0, 1, 2, 3];
const [LINES, WITHOUT_QUANTITY, WITH_USAGE, FIRST_DAY, LAST_DAY, TALLIES] = [0, 1, 2, 3, 4, 5];

/** A slice of a string keeps the whole alive, and a sum outlives the block that its line was in. */
const detach = <Text extends string | null>(text: Text): Text => structuredClone(text);

/** Exact sums of lines, one for each service, charge type and unit, in order of first appearance. */
export class LineSums {
  private readonly identities: Identity[] = [];
  private readonly byVariant: SumsByKey[] = [];
  private readonly figures = new DecimalSums();
  private tallies = new Int32Array(0);
  private readonly variety: Variety | null;

  /** If `limited`, as a file's sums are, `add` throws `TooVaried` before they can fill the memory. */
  constructor({ limited = false } = {}) {
    this.variety = limited ? new Variety() : null;
  }

  /** Gives the index, in `list()`, of the sum that each line joined. */
  add(lines: SummedLine[]): number[] {
    // With every look-up in one short loop, the processor has several under way at once.
    const indexes = lines.map(
      (line) =>
        this.byVariant[line.variant ?? 0]
          ?.get(line.chargeType)
          ?.get(line.unit)
          ?.get(line.service) ?? this.start(line),
    );
    lines.forEach((line, at) => this.count(line, indexes[at] ?? 0));

    return indexes;
  }

  list(): LineSum[] {
    return this.identities.map(({ service, chargeType, unit, variant, firstRow }, index) => {
      const tally = (which: number) => this.tallies[index * TALLIES + which] ?? 0;
      const figure = (which: number) => this.figures.get(index * FIGURES + which);

      return {
        service,
        chargeType,
        unit,
        variant,
        lineCount: tally(LINES),
        quantity: tally(WITHOUT_QUANTITY) === tally(LINES) ? null : figure(QUANTITY),
        linesWithoutQuantity: tally(WITHOUT_QUANTITY),
        linesWithUsage: tally(WITH_USAGE),
        amount: figure(AMOUNT),
        tax: figure(TAX),
        firstDate: dateOf(tally(FIRST_DAY)),
        lastDate: dateOf(tally(LAST_DAY)),
        firstRow,
      };
    });
  }

  private count({ date, quantity, amount, tax }: SummedLine, index: number): void {
    const { figures, tallies } = this;
    const at = index * TALLIES;

    tallies[at + LINES] = (tallies[at + LINES] ?? 0) + 1;
    figures.add(index * FIGURES + AMOUNT, amount);
    figures.add(index * FIGURES + TAX, tax);

    if (quantity !== null) figures.add(index * FIGURES + QUANTITY, quantity);
    else tallies[at + WITHOUT_QUANTITY] = (tallies[at + WITHOUT_QUANTITY] ?? 0) + 1;

    if (isUsage(quantity)) tallies[at + WITH_USAGE] = (tallies[at + WITH_USAGE] ?? 0) + 1;

    if (date === null) return;

    const day = dayOf(date);
    const first = tallies[at + FIRST_DAY] ?? NO_DAY;
    if (first === NO_DAY || day < first) tallies[at + FIRST_DAY] = day;
    if (day > (tallies[at + LAST_DAY] ?? NO_DAY)) tallies[at + LAST_DAY] = day;
  }

  private start({ service, chargeType, unit, variant = 0, row }: SummedLine): number {
    const own = {
      service: detach(service),
      chargeType: detach(chargeType),
      unit: detach(unit),
      variant,
      firstRow: row,
    };
    this.variety?.add(own);

    const index = this.identities.push(own) - 1;
    const byKey: SumsByKey = (this.byVariant[variant] ??= new Map());
    branch(branch(byKey, own.chargeType), own.unit).set(own.service, index);

    if (index * TALLIES === this.tallies.length) {
      const larger = new Int32Array((index + 1) * TALLIES * 2);
      larger.set(this.tallies);
      this.tallies = larger;
    }
    return index;
  }
}

const NO_DAY = 0;
const [ZERO, HYPHEN] = [0x30, 0x2d];

/** Whether a quantity is above zero. Its first character nearly always says. */
export function isUsage(quantity: string | null): boolean {
  if (quantity === null) return false;

  const first = quantity.charCodeAt(0);
  return first > ZERO || (first === ZERO && /[1-9]/.test(quantity));
}

/** 2026-11-03 as 20261103. */
function dayOf(date: string): number {
  let day = 0;
  for (let at = 0; at < date.length; at++) {
    const code = date.charCodeAt(at);
    if (code !== HYPHEN) day = day * 10 + code - ZERO;
  }
  return day;
}

const dateOf = (day: number) =>
  day === NO_DAY
    ? null
    : String(day)
        .padStart(8, '0')
        .replace(/(..)(..)$/, '-$1-$2');

function branch<Key, InnerKey, Value>(tree: Map<Key, Map<InnerKey, Value>>, key: Key) {
  const inner = tree.get(key) ?? new Map<InnerKey, Value>();
  tree.set(key, inner);
  return inner;
}
