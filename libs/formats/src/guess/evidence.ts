import type { SampleColumn } from './sample-columns';

// Sums that hold down a sample say more of what its columns are than their headings do.

/** Searches are over pairs and triples, so a very wide table is searched only so far. */
export const MOST_SEARCHED = 30;

/** The rates of GST and VAT, the likeliest first. */
const TAX_RATES = [0.1, 0.15, 0.2, 0.19, 0.21, 0.05, 0.23, 0.25, 0.18, 0.13, 0.09, 0.07];

const valueIn = ({ values }: SampleColumn, row: number) => values[row] ?? NaN;

/** Whether a column is, to the cent or so, what `expected` gives on nearly all rows that say anything. */
function follows(column: SampleColumn, expected: (row: number) => number, slack = 0.011): boolean {
  const telling = column.values.flatMap((value, row) =>
    value === 0 && expected(row) === 0 ? [] : Math.abs(value - expected(row)) <= slack,
  );
  return telling.length > 0 && telling.filter(Boolean).length >= telling.length * 0.9;
}

const isAll = ({ values }: SampleColumn, ...only: number[]) =>
  values.every((value) => only.includes(value));

export const isSame = (a: SampleColumn, b: SampleColumn) =>
  follows(a, (row) => valueIn(b, row), 1e-9);

export const isSumOf = (total: SampleColumn, parts: SampleColumn[]) =>
  parts.filter((part) => !isAll(part, 0)).length > 1 &&
  follows(
    total,
    (row) => parts.reduce((sum, part) => sum + valueIn(part, row), 0),
    0.0051 * parts.length,
  );

export const isDifferenceOf = (rest: SampleColumn, whole: SampleColumn, taken: SampleColumn) =>
  isSumOf(whole, [rest, taken]);

export interface Product {
  amount: SampleColumn;
  factors: [SampleColumn, SampleColumn];
}

/** Each column that is two others multiplied, with the price in dollars or cents, and by the second or the minute. */
export function productsAmong(columns: SampleColumn[]): Product[] {
  const telling = columns.filter((column) => !isAll(column, 0, 1, -1));

  return telling.flatMap((first, at) =>
    telling.slice(at + 1).flatMap((second) =>
      telling
        .filter(
          (amount) =>
            amount !== first &&
            amount !== second &&
            amount.values.some((value) => Math.abs(value) > 0.05),
        )
        .filter((amount) =>
          [1, 100, 60].some((by) =>
            follows(amount, (row) => (valueIn(first, row) * valueIn(second, row)) / by),
          ),
        )
        .map((amount): Product => ({ amount, factors: [first, second] })),
    ),
  );
}

/** Whether each row moves a column by that row's figure in another, with the newest row last or first. */
export function isRunningSum(balance: SampleColumn, of: SampleColumn): boolean {
  const steps = balance.values
    .slice(1)
    .map((value, row) => Math.abs(value - valueIn(balance, row)));
  const movesBy = (offset: number) =>
    steps.filter(
      (step, row) => step > 0 && Math.abs(step - Math.abs(valueIn(of, row + offset))) < 0.011,
    ).length;

  // One step may agree by chance, unless the balance also starts from the first figure.
  const fewest = valueIn(balance, 0) === valueIn(of, 0) ? 1 : 2;
  return (
    !isSame(balance, of) && Math.max(movesBy(0), movesBy(1)) >= Math.max(fewest, steps.length * 0.7)
  );
}

/** Whether a tax column is some usual rate on top of an amount (false) or within it (true). */
export function isTaxWithin(tax: SampleColumn, amount: SampleColumn): boolean | undefined {
  const isShare = (share: number) =>
    follows(tax, (row) => (valueIn(tax, row) === 0 ? 0 : valueIn(amount, row) * share), 0.0101);

  for (const rate of TAX_RATES) {
    const [isOnTop, isWithin] = [isShare(rate), isShare(rate / (1 + rate))];
    if (isOnTop || isWithin) return isOnTop === isWithin ? undefined : isWithin;
  }
  return undefined;
}
