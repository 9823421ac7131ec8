import type { ReadProblem } from '@preprocessor/contracts';

/** Thrown where a file cannot be read any further. It leaves this library as a problem. */
export class UnreadableFile extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }

  toProblem(): ReadProblem {
    const { code, row, message } = this;
    return { severity: 'error', code, ...(row !== undefined && { row }), message };
  }
}

/** A limit's refusal names the place, the limit and the remedy. */
export const overLimit = (place: string, limit: number, things: string, remedy: string) =>
  new UnreadableFile(
    'too-large',
    `${place} has more than the limit of ${limit.toLocaleString('en-AU')} ${things}. ${remedy}`,
  );

/** Errors from Node's own modules are not instances of `Error` in every realm. */
export const reasonOf = (error: unknown) =>
  typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
