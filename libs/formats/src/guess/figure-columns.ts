import { isFigure } from '../table/find-header';
import { isRunningSum, isSumOf, isTaxWithin, MOST_SEARCHED, productsAmong } from './evidence';
import { rankOf, type Role, suggests } from './heading-words';
import { mostly, type SampleColumn } from './sample-columns';

/** A sample's columns of figures, sorted by what their headings and their arithmetic make them. */
export interface FigureColumns {
  /** What may be the charge, the likeliest first. */
  amounts: SampleColumn[];
  quantities: SampleColumn[];
  prices: SampleColumn[];
  tax: SampleColumn | undefined;
  /** Those of which nothing is known. */
  unknown: SampleColumn[];
  /** The amounts that the arithmetic vouches for. */
  proven: SampleColumn[];
}

type Kind = 'amount' | 'quantity' | 'price' | 'tax' | 'other' | 'unknown';

function kindByHeading(column: SampleColumn): Kind {
  const { words, heading } = column;

  if (suggests(words, 'tax')) return 'tax';
  if (rankOf(words, 'amount') < 3) return 'amount';
  if (rankOf(words, 'quantity') < 3) return 'quantity';
  if (suggests(words, 'price') && !/\b(?:gst|vat|tax|exchange) rate/.test(words)) return 'price';
  if (/^(?:no|number) of /.test(words)) return 'quantity';
  if ((['other', 'firstRead', 'lastRead', 'price'] as const).some((role) => suggests(words, role)))
    return 'other';
  if (/\b(?:kwh|[kmg]b|seconds|minutes)$/.test(words) || !mostly(column, isFigure))
    return 'quantity';
  if (suggests(words, 'amount') || /[$€£]/.test(heading + column.filled.join(''))) return 'amount';
  return suggests(words, 'quantity') ? 'quantity' : 'unknown';
}

const isWhole = ({ values }: SampleColumn) => values.every(Number.isInteger);

export function sortFigures(figures: SampleColumn[]): FigureColumns {
  const kinds = new Map(figures.map((column) => [column, kindByHeading(column)]));
  const of = (...some: Kind[]) =>
    figures.filter((column) => some.includes(kinds.get(column) ?? 'other'));
  const proven: SampleColumn[] = [];
  const searched = figures.slice(0, MOST_SEARCHED);

  for (const balance of of('amount', 'unknown').slice(0, MOST_SEARCHED)) {
    if (
      searched.some(
        (other) =>
          other !== balance && kinds.get(other) !== 'quantity' && isRunningSum(balance, other),
      )
    )
      kinds.set(balance, 'other');
  }

  for (const { amount, factors } of productsAmong(searched)) {
    const isRate = (factor: SampleColumn) =>
      kinds.get(factor) === 'other' || kinds.get(factor) === 'tax';
    if (!of('amount', 'unknown').includes(amount) || factors.some(isRate)) continue;

    const [first, second] = factors;
    const likeness = (factor: SampleColumn) =>
      kinds.get(factor) === 'quantity'
        ? 3
        : kinds.get(factor) === 'unknown'
          ? 1 + Number(isWhole(factor))
          : 0;
    const [quantity, price] =
      likeness(second) > likeness(first) ? [second, first] : [first, second];

    kinds.set(amount, 'amount').set(quantity, 'quantity').set(price, 'price');
    proven.push(amount);
  }

  // With no heading to name it, tax shows as a usual part of one column that with it makes another.
  const mayBeMoney = of('amount', 'unknown').slice(0, MOST_SEARCHED);
  for (const tax of of('tax').length > 0 ? of('tax') : of('unknown').slice(0, MOST_SEARCHED)) {
    const isNet = (net: SampleColumn) =>
      net !== tax &&
      (kinds.get(tax) === 'tax' || isTaxWithin(tax, net) === false) &&
      mayBeMoney.some((gross) => isSumOf(gross, [net, tax]));
    const net = mayBeMoney.find(isNet);
    if (!net) continue;

    for (const gross of mayBeMoney.filter((each) => isSumOf(each, [net, tax])))
      kinds.set(gross, 'other');
    kinds.set(net, 'amount').set(tax, 'tax');
    proven.unshift(net);
  }

  // What is due may count an earlier balance, so any other amount comes before it.
  const due = of('amount').filter(({ words }) => /\b(?:due|owing)\b/.test(words));
  if (due.length < of('amount').length) for (const column of due) kinds.set(column, 'other');

  const ranked = (role: Role, some: SampleColumn[]) =>
    some.sort((a, b) => rankOf(a.words, role) - rankOf(b.words, role));
  return {
    amounts: ranked('amount', of('amount')),
    quantities: ranked('quantity', of('quantity')),
    prices: of('price'),
    tax: of('tax')[0],
    unknown: of('unknown'),
    proven: proven.filter((column) => kinds.get(column) === 'amount'),
  };
}
