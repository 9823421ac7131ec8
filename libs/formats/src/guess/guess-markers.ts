import { TAX_FREE_CODE, wordsOf } from '../table/label-words';
import { quoteAll } from '../values/parsed';
import { type Choice, type Option, sure } from './choices';
import { suggests } from './heading-words';
import type { SampleColumn } from './sample-columns';

// Columns whose few values mark a row as a credit, or as free of tax.

const SIGN_HEADING = /\b(?:dr|cr|d c|c d|debit|credit|sign|indicator)\b/;
const CREDIT = /^(?:cr|c|credit|-)$/i;
const DEBIT = /^(?:dr|db|d|debit|\+)$/i;
const LIKE_CREDIT = /^(?:credit(?: note)?|refund|rebate|reversal)$/i;
const TAXED = /^(?:gst|vat|tax|taxable|standard|std|y|yes|true|\d+%)$/;
const UNTAXED = /^(?:n|no|false|0%)$/;

const distinct = (texts: string[]) => [...new Set(texts.map((text) => text.toUpperCase()))];

export function guessCredits(
  columns: SampleColumn[],
): (Choice & { column?: SampleColumn }) | undefined {
  const asCredits = (column: SampleColumn, values: string[]): Option => ({
    answer: 'Yes, they are negative',
    note: `Rows with ${quoteAll(values)} in ${column.label} were taken for credits.`,
    settings: { creditWhere: [{ column: column.ref, oneOf: values }] },
  });

  const signs = columns.find(
    ({ filled, words }) =>
      filled.length > 0 &&
      filled.every((text) => CREDIT.test(text) || DEBIT.test(text)) &&
      (SIGN_HEADING.test(words) ||
        filled.some((text) => text.length > 1) ||
        (words === '' && distinct(filled).length === 2)),
  );
  if (signs) {
    const values = distinct([
      ...signs.filled.filter((text) => CREDIT.test(text)),
      'CR',
      'C',
      'CREDIT',
    ]);
    return { question: '', column: signs, options: [asCredits(signs, values)] };
  }

  // In a file with no negative figure, a "Refund" may be waiting for its sign.
  const types = columns.find(({ filled }) => filled.some((text) => LIKE_CREDIT.test(text)));
  const hasSigns = columns.some(
    ({ values, words }) => suggests(words, 'credit') || values.some((value) => value < 0),
  );
  if (!types || hasSigns) return undefined;

  const values = distinct(types.filled.filter((text) => LIKE_CREDIT.test(text)));
  return {
    question: `Are rows with ${quoteAll(values)} in ${types.label} credits?`,
    options: [asCredits(types, values), { answer: 'No, they are charges', note: '', settings: {} }],
  };
}

export function guessTaxCodes(
  columns: SampleColumn[],
): (Choice & { column: SampleColumn }) | undefined {
  const isFree = (text: string) => TAX_FREE_CODE.test(wordsOf(text)) || UNTAXED.test(wordsOf(text));
  const column = columns.find(({ words, filled }) => {
    const isHeaded = /\b(?:gst|vat|tax|taxable)\b/.test(words);
    const areCodes = filled.every((text) => isFree(text) || TAXED.test(wordsOf(text)));
    return (
      areCodes &&
      (isHeaded
        ? filled.length > 0
        : filled.some((text) => /^(?:gst|vat)$/i.test(text)) && filled.some(isFree))
    );
  });
  if (!column) return undefined;

  const isBackwards = /\b(?:free|exempt)\b/.test(column.words);
  const free = column.filled.filter((text) => isFree(text) !== isBackwards);
  const oneOf = distinct([...free, ...(isBackwards ? ['Y', 'YES'] : ['FRE', 'N-T', 'N', 'NO'])]);
  const note = `Rows with ${quoteAll(oneOf)} in ${column.label} were taken to be free of tax.`;

  return { column, ...sure(note, { taxFreeWhere: [{ column: column.ref, oneOf }] }) };
}
