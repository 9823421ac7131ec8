import { isZero } from '../values/decimal';
import { DecimalSums } from '../values/decimal-sums';
import { Variety } from '../variety';
import { type CodedLine, dateOf, LineCoder, NO_DAY } from './coded-line';
import { fetchAhead } from './fetch-ahead';

export interface LineSum {
  index: number;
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

// Lines reach their sums in no order, so the time goes in fetching from memory. A sum is no object,
// but a stretch of each of two typed arrays: its three figures in one, and these tallies in another.
const enum Figure {
  Quantity,
  Amount,
  Tax,
  Width,
}

const enum Tally {
  Service,
  Kind,
  Variant,
  Lines,
  WithoutQuantity,
  WithUsage,
  FirstDay,
  LastDay,
  FirstRow,
  Width,
}

const offsetOf = (kind: number, variant: number) => Math.imul(kind * 4 + variant, 0x9e3779b1) >> 8;

/** Exact sums of lines, one for each service, charge type and unit, in order of first appearance. */
export class LineSums {
  readonly coder = new LineCoder();

  private count = 0;
  private lastKind = 0;
  /** A hash table of each sum's index plus one. A `Map` is too large to stay in the cache. */
  private slots = new Int32Array(16);
  private readonly figures = new DecimalSums();
  private tallies = new Int32Array(0);
  private readonly variety: Variety | null;

  /** If `limited`, as a file's sums are, `add` throws `TooVaried` before they can fill the memory. */
  constructor({ limited = false } = {}) {
    this.variety = limited ? new Variety() : null;
  }

  /** Gives the index of the sum that the line joined. Variants, from 0 up, are summed apart. */
  add(line: CodedLine, variant = 0): number {
    const found = this.slots[this.slotOf(line.service, line.kind, variant)] ?? 0;
    const index = found > 0 ? found - 1 : this.start(line, variant);
    const { figures, tallies } = this;
    const { quantity, day } = line;
    const at = index * Tally.Width;
    this.lastKind = line.kind;

    tallies[at + Tally.Lines] = (tallies[at + Tally.Lines] ?? 0) + 1;
    figures.addParts(index * Figure.Width + Figure.Amount, line.amount);
    figures.addParts(index * Figure.Width + Figure.Tax, line.tax);

    if (line.hasQuantity) figures.addParts(index * Figure.Width + Figure.Quantity, quantity);
    else tallies[at + Tally.WithoutQuantity] = (tallies[at + Tally.WithoutQuantity] ?? 0) + 1;

    if (!quantity.isNegative && !quantity.isZero)
      tallies[at + Tally.WithUsage] = (tallies[at + Tally.WithUsage] ?? 0) + 1;

    if (day === NO_DAY) return index;

    const first = tallies[at + Tally.FirstDay] ?? NO_DAY;
    if (first === NO_DAY || day < first) tallies[at + Tally.FirstDay] = day;
    if (day > (tallies[at + Tally.LastDay] ?? NO_DAY)) tallies[at + Tally.LastDay] = day;
    return index;
  }

  /** Replaces each service with the sum that its next line is likely to join, and fetches those. */
  expect(coming: Int32Array): void {
    const { slots } = this;
    const offset = offsetOf(this.lastKind, 0);

    for (let at = 0; at < coming.length; at++)
      coming[at] = Math.max((slots[(offset + (coming[at] ?? 0)) & (slots.length - 1)] ?? 0) - 1, 0);

    fetchAhead(this.tallies, coming, Tally.Width);
    this.figures.fetchAhead(coming, Figure.Width);
  }

  *list(): Generator<LineSum> {
    const { coder, figures, tallies } = this;
    const dates = new Map<number, string | null>();
    let index = 0;

    const tally = (which: number) => tallies[index * Tally.Width + which] ?? 0;
    const figure = (which: number) => figures.get(index * Figure.Width + which);
    const date = (day: number) => dates.get(day) ?? dates.set(day, dateOf(day)).get(day) ?? null;

    for (; index < this.count; index++) {
      const { chargeType, unit } = coder.kindOf(tally(Tally.Kind));

      yield {
        index,
        service: coder.serviceOf(tally(Tally.Service)),
        chargeType,
        unit,
        variant: tally(Tally.Variant),
        lineCount: tally(Tally.Lines),
        quantity:
          tally(Tally.WithoutQuantity) === tally(Tally.Lines) ? null : figure(Figure.Quantity),
        linesWithoutQuantity: tally(Tally.WithoutQuantity),
        linesWithUsage: tally(Tally.WithUsage),
        amount: figure(Figure.Amount),
        tax: figure(Figure.Tax),
        firstDate: date(tally(Tally.FirstDay)),
        lastDate: date(tally(Tally.LastDay)),
        firstRow: tally(Tally.FirstRow),
      };
    }
  }

  /** The slot that has this sum, or else the free one for it. */
  private slotOf(service: number, kind: number, variant: number): number {
    const { slots, tallies } = this;
    const last = slots.length - 1;
    const offset = offsetOf(kind, variant);

    // One kind's sums lie in a row, to fill few lines of the cache, so a clash must leap well away.
    const leap = (Math.imul(service ^ offset, 0x85ebca6b) >> 8) | 1;

    for (let slot = (offset + service) & last; ; slot = (slot + leap) & last) {
      const at = ((slots[slot] ?? 0) - 1) * Tally.Width;
      if (at < 0) return slot;
      if (tallies[at + Tally.Service] !== service || tallies[at + Tally.Kind] !== kind) continue;
      if (tallies[at + Tally.Variant] === variant) return slot;
    }
  }

  private place(index: number): void {
    const { tallies } = this;
    const at = index * Tally.Width;
    const slot = this.slotOf(
      tallies[at + Tally.Service] ?? 0,
      tallies[at + Tally.Kind] ?? 0,
      tallies[at + Tally.Variant] ?? 0,
    );
    this.slots[slot] = index + 1;
  }

  private start({ service, kind, row }: CodedLine, variant: number): number {
    const { chargeType, unit } = this.coder.kindOf(kind);
    this.variety?.add({ service: this.coder.serviceOf(service), chargeType, unit });

    const index = this.count++;
    const at = index * Tally.Width;
    if (at === this.tallies.length) {
      const larger = new Int32Array((at + Tally.Width) * 2);
      larger.set(this.tallies);
      this.tallies = larger;
    }
    this.tallies[at + Tally.Service] = service;
    this.tallies[at + Tally.Kind] = kind;
    this.tallies[at + Tally.Variant] = variant;
    this.tallies[at + Tally.FirstRow] = row;

    this.place(index);
    if (this.count * 2 > this.slots.length) {
      this.slots = new Int32Array(this.slots.length * 2);
      for (let each = 0; each < this.count; each++) this.place(each);
    }
    return index;
  }
}

/** Whether a quantity is above zero. */
export const isUsage = (quantity: string | null): boolean =>
  quantity !== null && !quantity.startsWith('-') && !isZero(quantity);
