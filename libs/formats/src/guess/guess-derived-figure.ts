import type { DerivedColumn } from '@preprocessor/contracts';
import { merged, type Option, type Settings } from './choices';
import { isTaxWithin } from './evidence';
import type { FigureColumns } from './figure-columns';
import { isInCents, quantitySettings, taxSettings, unitOf } from './figure-settings';
import { includesTax } from './heading-words';
import { capitalised, headedAs, type SampleColumn } from './sample-columns';

// Layouts in which no one column holds the figure.

const INTERVAL =
  /^(?:\d\d?:\d\d(?::00)?(?: ?[ap]m)?(?: ?(?:-|–|to) ?\d\d?:\d\d(?: ?[ap]m)?)?|(?:(?:interval|period|hh|h|p|i) ?_?)?\d{1,4})$/i;
const FEWEST_INTERVALS = 24;

const derivedOption = (
  field: 'amount' | 'quantity',
  answer: string,
  derived: DerivedColumn,
  ...more: Settings[]
): Option => ({
  answer: capitalised(answer),
  note: `The ${field} was taken to be ${answer}.`,
  settings: merged(...more, { columns: { [field]: derived.name }, derivedColumns: [derived] }),
});

export function intervalsOption(columns: SampleColumn[]): Option | undefined {
  const intervals = columns.filter(({ heading }) => INTERVAL.test(heading));
  const [first, last] = [intervals[0], intervals.at(-1)];
  if (
    !first ||
    !last ||
    intervals.length < FEWEST_INTERVALS ||
    last.at - first.at !== intervals.length - 1
  )
    return undefined;

  const isEnergy = columns.some(({ words }) => /\b(?:nmi|kwh)\b/.test(words));
  const derived = { name: 'Usage in the day', column: first.ref, through: last.ref };
  return derivedOption(
    'quantity',
    `the sum of ${first.label} through ${last.label}`,
    derived,
    isEnergy ? { unit: 'kWh' } : {},
  );
}

export function readsOption(columns: SampleColumn[]): Option | undefined {
  const [[first], [last]] = [headedAs(columns, 'firstRead'), headedAs(columns, 'lastRead')];
  if (!first || !last) return undefined;

  const factor = columns.find(({ words }) => /\bmultiplier\b/.test(words));
  const unit = unitOf(last);
  const derived = {
    name: 'Usage between reads',
    column: last.ref,
    minus: first.ref,
    ...(factor && { times: factor.ref }),
  };
  return derivedOption(
    'quantity',
    `${last.label} less ${first.label}`,
    derived,
    unit ? { unit } : {},
  );
}

export function debitCreditOption(
  columns: SampleColumn[],
  { quantities, tax }: FigureColumns,
): Option | undefined {
  const [credit] = headedAs(columns, 'credit');
  const [debit] = [
    ...headedAs(columns, 'debit'),
    ...columns.filter(({ words }) => /^charges?$/.test(words)),
  ];
  if (!debit || !credit) return undefined;

  // Some statements write their credits with a minus sign already.
  const sign = credit.values.some((value) => value < 0) ? 'plus' : 'minus';
  const derived = {
    name: 'Debit less credit',
    column: debit.ref,
    [sign]: credit.ref,
    blankIsZero: true,
  };
  const taxed = taxSettings(tax, tax ? isTaxWithin(tax, debit) : includesTax(debit.words));
  return derivedOption(
    'amount',
    `${debit.label} less ${credit.label}`,
    derived,
    quantitySettings(quantities[0]),
    taxed,
  );
}

export function productOption(
  quantity: SampleColumn,
  price: SampleColumn,
  tax: SampleColumn | undefined,
): Option {
  const derived = {
    name: 'Quantity times price',
    column: quantity.ref,
    times: price.ref,
    ...(isInCents(price) && { scale: '0.01' }),
  };
  return derivedOption(
    'amount',
    `${quantity.label} times ${price.label}`,
    derived,
    quantitySettings(quantity),
    taxSettings(tax, includesTax(price.words)),
  );
}
