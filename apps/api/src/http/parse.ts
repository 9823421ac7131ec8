import type { FieldError } from '@preprocessor/contracts';
import type { z } from 'zod';

/** A refusal that is about the request itself, and not about billing. */
export class BadRequest extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly errors?: FieldError[],
  ) {
    super(message);
  }
}

const plainWords: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'invalid_type' && issue.input === undefined ? 'This is required.' : undefined;

export const fieldErrorsOf = (error: z.ZodError): FieldError[] =>
  error.issues.map(({ path, message }) => ({ field: path.join('.'), message }));

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  if (input === undefined) {
    throw new BadRequest(
      400,
      'no-body',
      'Expected a JSON body, with Content-Type: application/json.',
    );
  }

  const result = schema.safeParse(input, { error: plainWords });
  if (result.success) return result.data;

  const errors = fieldErrorsOf(result.error);
  const described = errors
    .slice(0, 3)
    .map(({ field, message }) => (field ? `${field}: ${message}` : message));
  throw new BadRequest(400, 'invalid', described.join(' '), errors);
}
