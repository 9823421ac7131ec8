import type { Option } from './choices';
import { isSumOf, isTaxWithin, MOST_SEARCHED } from './evidence';
import type { FigureColumns } from './figure-columns';
import { taxSettings, unitOf } from './figure-settings';
import { includesTax, rankOf } from './heading-words';
import type { SampleColumn } from './sample-columns';

// Layouts with a column, or a pair of them, for each kind of charge.

const ROLE_WORDS =
  /\b(?:amounts?|amt|charges?|costs?|value|quantity|qty|count|usage|volume|duration|no of|number of|[kmg]b|kwh|mins?|minutes|secs?|seconds|(?:ex|in)c?l? gst|aud)\b/g;

/** What a heading says once its role is left out: "Calls" of both "Calls qty" and "Calls amount". */
const stemOf = ({ words }: SampleColumn) =>
  words.replace(ROLE_WORDS, '').replace(/\s+/g, ' ').trim();
export const isAbout = (a: SampleColumn, b: SampleColumn) =>
  stemOf(a) !== '' && stemOf(a).replace(/s$/, '') === stemOf(b).replace(/s$/, '');

export const isTotal = ({ words }: SampleColumn) =>
  rankOf(words, 'amount') < 3 || /\btotal\b/.test(words);

/** The longest run of neighbouring columns that adds up to another, with the tax or without. */
export function runAddingUp(columns: SampleColumn[], tax?: SampleColumn) {
  const inOrder = columns.toSorted((a, b) => a.at - b.at).slice(0, MOST_SEARCHED);

  for (let length = inOrder.length - 1; length > 1; length--) {
    for (let start = 0; start + length <= inOrder.length; start++) {
      const parts = inOrder.slice(start, start + length);
      const addsUp = (total: SampleColumn) =>
        isSumOf(total, parts) || (tax !== undefined && isSumOf(total, [...parts, tax]));

      // "Gross, Discount, Net" adds up from right to left, and is no such run.
      const total = inOrder.find(
        (each, at) =>
          (at >= start + length || (at < start && /\btotal\b/.test(each.words))) && addsUp(each),
      );
      if (total && !parts.some(isTotal)) return { total, parts };
    }
  }
  return undefined;
}

const listed = (columns: SampleColumn[]) => columns.map(({ label }) => label).join(', ');

export function amountPartsOption(
  amounts: SampleColumn[],
  { quantities, tax }: FigureColumns,
  total?: SampleColumn,
): Option {
  const parts = amounts
    .toSorted((a, b) => a.at - b.at)
    .map((amount) => {
      const quantity = quantities.find((each) => isAbout(amount, each));
      const unit = unitOf(quantity);
      const isNamedByStem = quantity !== undefined || /\b(?:amount|amt)$/.test(amount.words);
      const name =
        (isNamedByStem ? stemOf(amount) : amount.heading.replace(/\s*\(.*\)$/, '').slice(0, 200)) ||
        amount.label;

      return {
        chargeType: name.toUpperCase(),
        amount: amount.ref,
        ...(quantity && { quantity: quantity.ref }),
        ...(unit && { unit }),
      };
    });

  const isOfTotal = total !== undefined && isSumOf(total, amounts);
  const isIncluded = isOfTotal
    ? ((tax && isTaxWithin(tax, total)) ?? includesTax(total.words))
    : undefined;

  return {
    answer: `Each of ${listed(amounts)}`,
    note: `Each of ${listed(amounts)} was taken for a charge of its own${total ? `, as they add up to ${total.label}` : ''}.`,
    settings: {
      parts,
      ...taxSettings(tax, isIncluded ?? amounts.every(({ words }) => includesTax(words))),
    },
  };
}

export function quantityPartsOption(quantities: SampleColumn[]): Option {
  const parts = quantities
    .toSorted((a, b) => a.at - b.at)
    .map((quantity) => {
      const unit = unitOf(quantity);
      return {
        chargeType: (stemOf(quantity) || quantity.words).toUpperCase(),
        quantity: quantity.ref,
        ...(unit && { unit }),
      };
    });

  return {
    answer: `None: each of ${listed(quantities)} is a quantity`,
    note: `Each of ${listed(quantities)} was taken for a quantity of its own.`,
    settings: { parts },
  };
}
