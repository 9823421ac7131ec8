import type { ReadProblem } from '@preprocessor/contracts';

/** Thrown where a file cannot be read any further. It leaves this library as a problem. */
export class Refusal extends Error {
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

/** Errors from Node's own modules are not instances of `Error` in every realm. */
export const reasonOf = (error: unknown) =>
  typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
