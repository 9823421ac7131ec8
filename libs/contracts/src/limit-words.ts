import type { z } from 'zod';

type Issue<Code> = Extract<z.core.$ZodRawIssue, { code: Code }>;

const grouped = (figure: number | bigint) => figure.toLocaleString('en-AU');
const counted = (count: number | bigint, noun: string) =>
  `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;

function tooBig({ input, maximum, inclusive }: Issue<'too_big'>): string {
  if (typeof input === 'string') {
    return `Expected at most ${counted(maximum, 'character')}, but found ${grouped(input.length)}. Shorten it.`;
  }
  if (Array.isArray(input)) {
    return `Expected at most ${counted(maximum, 'item')}, but found ${grouped(input.length)}. Remove ${grouped(input.length - Number(maximum))}.`;
  }
  return inclusive
    ? `Expected ${grouped(maximum)} or less.`
    : `Expected less than ${grouped(maximum)}.`;
}

function tooSmall({ input, minimum, inclusive }: Issue<'too_small'>): string {
  if (input === '' && minimum === 1) return 'This is required.';
  if (typeof input === 'string') return `Expected at least ${counted(minimum, 'character')}.`;
  if (Array.isArray(input)) return `Expected at least ${counted(minimum, 'item')}.`;

  return inclusive
    ? `Expected ${grouped(minimum)} or more.`
    : `Expected more than ${grouped(minimum)}.`;
}

/** The words for any limit whose schema has none of its own. The issue's path gives the place. */
export const limitWords: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'too_big') return tooBig(issue);
  if (issue.code === 'too_small') return tooSmall(issue);
  if (issue.code === 'invalid_key') return issue.issues[0]?.message;
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'Expected a whole number.';
  if (issue.code === 'invalid_type' && issue.expected === 'number') return 'Expected a number.';
  return undefined;
};

/** Words for a value of the wrong type. Given as a plain message, they would answer for limits too. */
export const ifWrongType = (message: string) => ({
  error: ({ code }: { code?: string }) => (code === 'invalid_type' ? message : undefined),
});
