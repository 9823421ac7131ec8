import type { TableFormat } from '@preprocessor/contracts';
import { cleanText } from '../values/clean-text';
import { requireColumn } from './headings';

export type Conditions = NonNullable<TableFormat['where']>;

const key = (text: string) => cleanText(text).toUpperCase();

function testFor({ equals, notEquals, oneOf, startsWith }: Conditions[number]) {
  if (startsWith !== undefined) return (text: string) => text.startsWith(key(startsWith));

  const texts = new Set((oneOf ?? [equals ?? notEquals ?? '']).map(key));
  return (text: string) => texts.has(text) === (notEquals === undefined);
}

/** A test of whether a row meets every condition, whatever its padding or letter case. */
export function matcherFor(conditions: Conditions, headings: string[]) {
  const tests = conditions.map((condition) => ({
    at: requireColumn(condition.column, headings),
    passes: testFor(condition),
  }));

  return (cells: string[]) => tests.every(({ at, passes }) => passes(key(cells[at] ?? '')));
}
