import type { FieldError } from '@preprocessor/contracts';

/** A request that cannot be carried out as it stands. The message is for the person who made it. */
export class Refusal extends Error {
  constructor(
    readonly kind: 'malformed' | 'invalid' | 'forbidden' | 'missing' | 'conflict',
    readonly code: string,
    message: string,
    readonly errors?: FieldError[],
  ) {
    super(message);
  }
}

export const missing = (what: string) =>
  new Refusal('missing', 'not-found', `There is no such ${what}.`);

export const conflict = (code: string, message: string) => new Refusal('conflict', code, message);

export const invalidField = (field: string, message: string) =>
  new Refusal('invalid', 'invalid', message, [{ field, message }]);

export const malformedField = (field: string, message: string) =>
  new Refusal('malformed', 'invalid', `${field}: ${message}`, [{ field, message }]);

export function found<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw missing(what);
  return value;
}

export function requireRevision(what: string, current: number, seen: number): void {
  if (current === seen) return;
  throw conflict(
    'stale-revision',
    `This ${what} has changed: you saw revision ${seen}, and it is now at ${current}. Look at it again first.`,
  );
}
