import { merged, type Option, type Settings } from './choices';
import { isTaxWithin } from './evidence';
import type { FigureColumns } from './figure-columns';
import { includesTax, suggests, unitIn } from './heading-words';
import { capitalised, type SampleColumn } from './sample-columns';

// The settings that read a column as a figure, with whatever its heading and its neighbours add.

export const unitOf = (quantity: SampleColumn | undefined) => quantity && unitIn(quantity.words);

export function quantitySettings(quantity: SampleColumn | undefined): Settings {
  const unit = unitOf(quantity);
  return quantity ? { columns: { quantity: quantity.ref }, ...(unit && { unit }) } : {};
}

export const isInCents = ({ words, heading }: SampleColumn) =>
  /\bcents\b|\bc(?: kwh| per \w+)?$/.test(words) || heading.includes('¢');

/** A column of money as it stands, or by way of a derived column if it is in cents. */
function moneySettings(field: 'amount' | 'tax', column: SampleColumn): Settings {
  const currency = /\b(?:aud|usd|nzd|eur|gbp)\b/.exec(column.words)?.[0].toUpperCase();
  if (!isInCents(column))
    return { columns: { [field]: column.ref }, ...(currency && { currency }) };

  const name = `${capitalised(field)} in dollars`;
  return {
    columns: { [field]: name },
    derivedColumns: [{ name, column: column.ref, scale: '0.01' }],
  };
}

export const taxSettings = (
  tax: SampleColumn | undefined,
  isIncluded: boolean | undefined,
): Settings => ({
  ...(tax && moneySettings('tax', tax)),
  ...(isIncluded && { amountsIncludeTax: true }),
});

/** The option that takes a column for the charge. The arithmetic overrules the heading on its tax. */
export function amountOptions(
  amount: SampleColumn,
  { tax, quantities, proven }: FigureColumns,
): Option[] {
  const isIncluded = (tax && isTaxWithin(tax, amount)) ?? includesTax(amount.words);
  const basis = proven.includes(amount)
    ? 'the sums across its rows'
    : suggests(amount.words, 'amount')
      ? 'its heading'
      : 'its cells alone';

  const option = (withTax: boolean | undefined, suffix = ''): Option => ({
    answer: `${capitalised(amount.label)}${suffix}`,
    note:
      `${capitalised(amount.label)} was taken for the amount${withTax ? ' with its tax' : ''}, going by ${basis}.` +
      (tax ? ` The tax is ${tax.label}.` : '') +
      (quantities[0] ? ` The quantity is ${quantities[0].label}.` : ''),
    settings: merged(
      quantitySettings(quantities[0]),
      moneySettings('amount', amount),
      taxSettings(tax, withTax),
    ),
  });

  const hasTax = tax?.values.some((value) => value !== 0);
  return hasTax && isIncluded === undefined && !proven.includes(amount)
    ? [option(false, ', before tax'), option(true, ', with its tax')]
    : [option(isIncluded)];
}

export const quantityOption = (quantity: SampleColumn): Option => ({
  answer: `None: ${quantity.label} is a quantity`,
  note: `${capitalised(quantity.label)} was taken for the quantity. No column seems to hold an amount.`,
  settings: quantitySettings(quantity),
});
