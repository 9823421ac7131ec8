import type { FieldError } from '@preprocessor/contracts';
import type { z } from 'zod';
import { Refusal } from './refusal';

const plainWords: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'invalid_type' && issue.input === undefined ? 'This is required.' : undefined;

export const fieldErrorsOf = (error: z.ZodError): FieldError[] =>
  error.issues.map(({ path, message }) => ({ field: path.join('.'), message }));

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: plainWords });
  if (result.success) return result.data;

  const errors = fieldErrorsOf(result.error);
  const described = errors
    .slice(0, 3)
    .map(({ field, message }) => (field ? `${field}: ${message}` : message));
  throw new Refusal('malformed', 'invalid', described.join(' '), errors);
}
