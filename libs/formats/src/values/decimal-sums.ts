import { fetchAhead } from '../sums/fetch-ahead';
import { shift, sum } from './decimal';
import { DecimalParts, DIGITS } from './decimal-parts';

const BILLION = 10 ** DIGITS;

const POWERS = Int32Array.from({ length: DIGITS + 1 }, (_, power) => 10 ** power);

/** A total is these four integers. Only its billions go below zero. */
const enum Total {
  Billionths,
  Ones,
  Billions,
  Places,
  Width,
}

/**
 * Any number of exact running totals, by index. Each keeps as many places as its longest figure.
 * Adding is done as on paper, nine digits to a column. It allocates nothing, which makes it several
 * times quicker than parsing a BigInt for each of a file's millions of figures.
 */
export class DecimalSums {
  private totals = new Int32Array(0);
  private readonly ofLongFigures = new Map<number, string>();
  /** Totals of the tenth to eighteenth places, times a billion. Taking out tax gives twelve. */
  private finer: DecimalSums | undefined;
  private readonly spare = new DecimalParts();

  add(index: number, decimal: string): void {
    this.addParts(index, this.spare.set(decimal));
  }

  addParts(index: number, { isNegative, ones, fraction, places, long }: DecimalParts): void {
    if (long !== null) {
      this.addLong(index, long);
      return;
    }
    if (ones === 0 && places === 0) return;

    const sign = isNegative ? -1 : 1;
    const at = index * Total.Width;
    if (at >= this.totals.length) this.makeRoomFor(at);

    const { totals } = this;
    const carry = this.addTo(
      at + Total.Billionths,
      Math.imul(sign, Math.imul(fraction, POWERS[DIGITS - places] ?? 0)),
    );
    totals[at + Total.Billions] =
      (totals[at + Total.Billions] ?? 0) +
      this.addTo(at + Total.Ones, Math.imul(sign, ones) + carry);
    totals[at + Total.Places] = Math.max(totals[at + Total.Places] ?? 0, places);
  }

  /** For totals that are kept in groups of `size`. */
  fetchAhead(groups: Int32Array, size: number): void {
    fetchAhead(this.totals, groups, size * Total.Width);
  }

  get(index: number): string {
    const { totals, spare } = this;
    const at = index * Total.Width;
    const billions = totals[at + Total.Billions] ?? 0;

    spare.isNegative = false;
    spare.long = null;
    spare.ones = totals[at + Total.Ones] ?? 0;
    spare.places = totals[at + Total.Places] ?? 0;
    spare.fraction =
      ((totals[at + Total.Billionths] ?? 0) / (POWERS[DIGITS - spare.places] ?? 1)) | 0;

    const rest = spare.toString();
    const total = billions === 0 ? rest : sum([rest, `${billions}000000000`]);

    const long = this.ofLongFigures.get(index);
    const finer = this.finer?.get(index) ?? '0';
    if (long === undefined && finer === '0') return total;

    return sum([total, long ?? '0', finer === '0' ? finer : shift(finer, -DIGITS)]);
  }

  private addLong(index: number, decimal: string): void {
    const { spare } = this;
    const point = decimal.indexOf('.');
    const cut = point + 1 + DIGITS;
    const finerPlaces = decimal.length - cut;

    if (point < 0 || finerPlaces <= 0 || finerPlaces > DIGITS) {
      this.ofLongFigures.set(index, sum([this.ofLongFigures.get(index) ?? '0', decimal]));
      return;
    }

    this.add(index, decimal.slice(0, cut));

    spare.isNegative = decimal.startsWith('-');
    spare.long = null;
    spare.ones = 0;
    spare.fraction = Number(decimal.slice(cut)) | 0;
    spare.places = finerPlaces;
    (this.finer ??= new DecimalSums()).addParts(index, spare);
  }

  /** Keeps the column from zero up to a billion, and gives what it carries or borrows. */
  private addTo(at: number, amount: number): number {
    const total = (this.totals[at] ?? 0) + amount;
    const carry = total < 0 ? -1 : total >= BILLION ? 1 : 0;

    this.totals[at] = total - carry * BILLION;
    return carry;
  }

  private makeRoomFor(at: number): void {
    const larger = new Int32Array((at + Total.Width) * 2);
    larger.set(this.totals);
    this.totals = larger;
  }
}
