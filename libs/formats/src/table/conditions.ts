import type { TableFormat } from '@preprocessor/contracts';
import { cleanText } from '../values/clean-text';
import { findColumn, requireColumn } from './headings';

export type Conditions = NonNullable<TableFormat['where']>;

export const exactly = (text: string) => cleanText(text).toUpperCase();

/** Under this key `DS.` is `DS`, and `01` and `1.0` are `1`, as a spreadsheet may have made them. */
export const nearly = (text: string) =>
  exactly(text)
    .replace(/^0+(?=\d)|\.0+$/g, '')
    .replace(/[^\p{L}\d]/gu, '');

export const UNMET = -1;

function prefixTest(prefixes: string[]) {
  const known = new Set(prefixes);
  const lengths = [...new Set(prefixes.map(({ length }) => length))].sort((a, b) => b - a);

  return (text: string) =>
    lengths.find((length) => length <= text.length && known.has(text.slice(0, length))) ?? UNMET;
}

/** A test of a cell's key. It gives `UNMET`, or else the length of the prefix that matched, if any. */
export function testFor(
  { equals, notEquals, oneOf, startsWith, startsWithOneOf }: Conditions[number],
  key = exactly,
): (text: string) => number {
  const prefixes = startsWith === undefined ? startsWithOneOf : [startsWith];
  if (prefixes) return prefixTest(prefixes.map(key));

  const texts = new Set((oneOf ?? [equals ?? notEquals ?? '']).map(key));
  return (text) => (texts.has(text) === (notEquals === undefined) ? 0 : UNMET);
}

/** A test of whether a row meets every condition, whatever its padding or letter case. */
export function matcherFor(conditions: Conditions, headings: string[], key = exactly) {
  const tests = conditions.map((condition) => ({
    at: requireColumn(condition.column, headings),
    test: testFor(condition, key),
  }));

  return (cells: string[]) => tests.every(({ at, test }) => test(key(cells[at] ?? '')) !== UNMET);
}

/** The same for a setting that marks some rows. It marks none where it is not given, or its column is missing. */
export function markerFor(conditions: Conditions | undefined, headings: string[]) {
  const canTest = conditions?.every(({ column }) => findColumn(column, headings) >= 0);
  return conditions && canTest ? matcherFor(conditions, headings) : () => false;
}
