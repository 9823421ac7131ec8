import type { TableFormat } from '@preprocessor/contracts';
import { cleanText } from '../values/clean-text';
import { requireColumn } from './headings';

export type Conditions = NonNullable<TableFormat['where']>;

const exactly = (text: string) => cleanText(text).toUpperCase();

/** Under this key `DS.` is `DS`, and `01` and `1.0` are `1`, as a spreadsheet may have made them. */
export const nearly = (text: string) =>
  exactly(text)
    .replace(/^0+(?=\d)|\.0+$/g, '')
    .replace(/[^\p{L}\d]/gu, '');

function testFor(
  { equals, notEquals, oneOf, startsWith }: Conditions[number],
  key: typeof exactly,
) {
  if (startsWith !== undefined) return (text: string) => text.startsWith(key(startsWith));

  const texts = new Set((oneOf ?? [equals ?? notEquals ?? '']).map(key));
  return (text: string) => texts.has(text) === (notEquals === undefined);
}

/** A test of whether a row meets every condition, whatever its padding or letter case. */
export function matcherFor(conditions: Conditions, headings: string[], key = exactly) {
  const tests = conditions.map((condition) => ({
    at: requireColumn(condition.column, headings),
    passes: testFor(condition, key),
  }));

  return (cells: string[]) => tests.every(({ at, passes }) => passes(key(cells[at] ?? '')));
}
