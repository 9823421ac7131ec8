import { type Choice, merged, type Option } from './choices';
import { isDifferenceOf, isSame, isSumOf } from './evidence';
import { type FigureColumns, sortFigures } from './figure-columns';
import { amountOptions, quantityOption } from './figure-settings';
import {
  debitCreditOption,
  intervalsOption,
  productOption,
  readsOption,
} from './guess-derived-figure';
import {
  amountPartsOption,
  isAbout,
  isTotal,
  quantityPartsOption,
  runAddingUp,
} from './guess-parts';
import { includesTax, rankOf } from './heading-words';
import { isMoney, mostly, type SampleColumn } from './sample-columns';

/** Chooses what gives each line its amount, tax and quantity, among the columns that hold figures. */
export function guessFigures(columns: SampleColumn[], figures: SampleColumn[]): Choice {
  const intervals = intervalsOption(columns);
  return {
    question: 'Which column holds the charge?',
    options: intervals ? [intervals] : optionsFor(figures),
  };
}

function optionsFor(figures: SampleColumn[]): Option[] {
  const sorted = sortFigures(figures);
  const reads = readsOption(figures);
  const debitCredit = debitCreditOption(figures, sorted);

  const hasNet = sorted.amounts.some(
    ({ words }) => /^(?:net|total|amount)\b/.test(words) && !/ (?:debit|credit|dr|cr)$/.test(words),
  );
  if (debitCredit && !hasNet) return [debitCredit];

  const options = byAmounts(sorted) ?? byPrice(sorted, reads) ?? byCells(sorted, reads);
  if (!reads || sorted.quantities.length > 0) return options;

  // The reads give the usage of whichever column is the charge.
  return options.map((option) =>
    (option.settings.columns?.quantity ?? option.settings.parts)
      ? option
      : { ...option, settings: merged(option.settings, reads.settings) },
  );
}

function byAmounts(sorted: FigureColumns): Option[] | undefined {
  const { amounts, unknown, tax, proven, quantities } = sorted;
  const single = (amount: SampleColumn) => amountOptions(amount, sorted);

  const run = runAddingUp([...amounts, ...unknown], tax);
  if (run && amounts.includes(run.total) && run.parts.every(({ heading }) => heading !== '')) {
    const asMoney = amountPartsOption(run.parts, sorted, run.total);

    // A bare "Total" of columns that say nothing of money may as well be one of kWh.
    const mayBeUsage =
      !tax &&
      run.total.words === 'total' &&
      run.parts.every((part) => unknown.includes(part)) &&
      run.parts.some((part) => /peak|shoulder/.test(part.words) || !part.filled.every(isMoney));
    return mayBeUsage ? [quantityPartsOption(run.parts), asMoney] : [asMoney];
  }

  const [best] = amounts;
  if (!best) return undefined;

  const net = afterDiscount(amounts);
  const vouched =
    net ?? (proven.length === 1 || isTotal(proven[0] ?? best) ? proven[0] : undefined);
  if (vouched) {
    const totals = amounts.filter(
      (each) => !net && isTotal(each) && each.at > vouched.at && !isSame(each, vouched),
    );
    return [vouched, ...totals].flatMap(single);
  }

  // A bare "Price" beside a quantity may be for each one, or for them all.
  const [quantity] = quantities;
  if (/^price\b/.test(best.words) && quantity?.values.some((value) => value !== 1)) {
    return [productOption(quantity, best, tax), ...single(best)];
  }

  const distinct = amounts.filter(
    (each, at) => !amounts.slice(0, at).some((other) => isSame(each, other)),
  );
  if (isTotal(best)) {
    const rank = rankOf(best.words, 'amount');
    const rivals = distinct.filter(
      (each) => rankOf(each.words, 'amount') === rank || (isTotal(each) && !isGrossOf(each, best)),
    );
    return rivals.flatMap(single);
  }

  const kinds = [
    ...amounts,
    ...unknown.filter((each) => each.heading !== '' && mostly(each, isMoney)),
  ];
  if (kinds.length === 1) return single(best);

  const haveQuantities = kinds.every((kind) => quantities.some((each) => isAbout(kind, each)));
  return [amountPartsOption(kinds, sorted), ...(haveQuantities ? [] : distinct.flatMap(single))];
}

const isGrossOf = (gross: SampleColumn, net: SampleColumn) =>
  includesTax(gross.words) === true && includesTax(net.words) !== true;

function afterDiscount(amounts: SampleColumn[]): SampleColumn | undefined {
  const discounts = amounts.filter(({ words }) => /\b(?:discount|rebate|credit)/.test(words));
  const others = amounts.filter((each) => !discounts.includes(each));

  return others.find((net) =>
    discounts.some((discount) =>
      others.some(
        (gross) =>
          gross.at < net.at &&
          (isDifferenceOf(net, gross, discount) || isSumOf(net, [gross, discount])),
      ),
    ),
  );
}

/** With a price and no amount, the charge has to be worked out. */
function byPrice(sorted: FigureColumns, reads: Option | undefined): Option[] | undefined {
  const {
    prices: [price],
    quantities,
    unknown,
    tax,
  } = sorted;
  if (!price) return undefined;

  const others = unknown
    .filter((each) => mostly(each, isMoney))
    .flatMap((each) => amountOptions(each, sorted));
  const [quantity = unknown.find((each) => !mostly(each, isMoney))] = quantities;
  if (quantity) return [productOption(quantity, price, tax), ...others];

  const usage = reads?.settings.derivedColumns?.[0];
  if (!reads || !usage)
    return [...others, ...amountOptions(price, sorted), ...unknown.map(quantityOption)].concat(
      others.length > 0 ? [] : NO_AMOUNT,
    );

  const option = productOption(
    { ...price, ref: usage.name, label: 'the usage', words: '' },
    price,
    tax,
  );
  return [{ ...option, settings: merged(reads.settings, option.settings) }, ...others];
}

const NO_AMOUNT: Option = { answer: 'None of them', note: '', settings: {} };

/** With no heading that says money, only cells in dollars and cents suggest it, and they may be kWh. */
function byCells(sorted: FigureColumns, reads: Option | undefined): Option[] {
  const { quantities, unknown } = sorted;
  const money = unknown.filter((each) => mostly(each, isMoney)).reverse();
  const asAmounts = (some: SampleColumn[]) => some.flatMap((each) => amountOptions(each, sorted));

  const [only] = money;
  if (only && money.length === 1 && only.heading === '') return asAmounts(money);
  if (only) return [...asAmounts(money), quantityOption(quantities[0] ?? only)];

  const [quantity] = quantities;
  if (!quantity)
    return reads
      ? [reads]
      : unknown.toReversed().flatMap((each) => [quantityOption(each), ...asAmounts([each])]);

  const run = runAddingUp(quantities);
  if (run) return [quantityPartsOption(run.parts)];

  // Several with no word in common with "Quantity" are kinds of usage, as peak and off peak are.
  const isEachKind = quantities.length > 1 && rankOf(quantity.words, 'quantity') > 2;
  const rivals = quantities.filter(
    (each) => rankOf(each.words, 'quantity') < 3 && !isSame(each, quantity),
  );
  return isEachKind ? [quantityPartsOption(quantities)] : [quantity, ...rivals].map(quantityOption);
}
