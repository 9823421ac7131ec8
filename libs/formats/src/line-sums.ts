import type { ReadLine } from '@preprocessor/contracts';
import { DecimalSums } from './values/decimal-sums';

export interface LineSum {
  service: string | null;
  chargeType: string;
  unit: string | null;
  lineCount: number;
  /** Null where no line has a quantity. */
  quantity: string | null;
  linesWithoutQuantity: number;
  amount: string;
  tax: string;
  firstDate: string | null;
  lastDate: string | null;
  firstRow: number;
}

type RunningSum = Omit<LineSum, 'quantity' | 'amount' | 'tax'> & { index: number };

/** A sum's three figures lie side by side, where one fetch from memory finds them all. */
const quantityOf = ({ index }: RunningSum) => index * 3;
const amountOf = ({ index }: RunningSum) => index * 3 + 1;
const taxOf = ({ index }: RunningSum) => index * 3 + 2;

/** A slice of a string keeps the whole alive, and a sum outlives the block that its line was in. */
const detach = <Text extends string | null>(text: Text): Text => structuredClone(text);

/** Exact sums of lines, one for each service, charge type and unit, in order of first appearance. */
export class LineSums {
  private readonly sums: RunningSum[] = [];
  private readonly figures = new DecimalSums();
  private readonly byKey = new Map<string, Map<string | null, Map<string | null, RunningSum>>>();

  /** Gives the index, in `list()`, of the sum that the line joined. */
  add(line: ReadLine): number {
    const sum =
      this.byKey.get(line.chargeType)?.get(line.unit)?.get(line.service) ?? this.start(line);

    sum.lineCount++;
    this.figures.add(amountOf(sum), line.amount);
    this.figures.add(taxOf(sum), line.tax);

    if (line.quantity === null) sum.linesWithoutQuantity++;
    else this.figures.add(quantityOf(sum), line.quantity);

    if (line.date !== null && line.date !== sum.lastDate) {
      if (sum.firstDate === null || line.date < sum.firstDate) sum.firstDate = line.date;
      if (sum.lastDate === null || line.date > sum.lastDate) sum.lastDate = line.date;
    }

    return sum.index;
  }

  list(): LineSum[] {
    return this.sums.map((sum) => ({
      service: sum.service,
      chargeType: sum.chargeType,
      unit: sum.unit,
      lineCount: sum.lineCount,
      quantity:
        sum.linesWithoutQuantity === sum.lineCount ? null : this.figures.get(quantityOf(sum)),
      linesWithoutQuantity: sum.linesWithoutQuantity,
      amount: this.figures.get(amountOf(sum)),
      tax: this.figures.get(taxOf(sum)),
      firstDate: sum.firstDate,
      lastDate: sum.lastDate,
      firstRow: sum.firstRow,
    }));
  }

  private start(line: ReadLine): RunningSum {
    const sum: RunningSum = {
      index: this.sums.length,
      service: detach(line.service),
      chargeType: detach(line.chargeType),
      unit: detach(line.unit),
      lineCount: 0,
      linesWithoutQuantity: 0,
      firstDate: null,
      lastDate: null,
      firstRow: line.row,
    };

    branch(branch(this.byKey, sum.chargeType), sum.unit).set(sum.service, sum);
    this.sums.push(sum);
    return sum;
  }
}

function branch<Key, InnerKey, Value>(tree: Map<Key, Map<InnerKey, Value>>, key: Key) {
  const inner = tree.get(key) ?? new Map<InnerKey, Value>();
  tree.set(key, inner);
  return inner;
}
