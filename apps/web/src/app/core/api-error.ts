import { HttpErrorResponse } from '@angular/common/http';
import type { FieldError, ProblemDetails } from '@preprocessor/contracts';

/** Why a request failed. Its message is always a sentence fit to show. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status = 0,
    readonly code = 'unknown',
    readonly errors: FieldError[] = [],
  ) {
    super(message);
  }

  get stale(): boolean {
    return this.code === 'stale-revision';
  }

  static from(error: unknown): ApiError {
    if (error instanceof ApiError) return error;

    if (!(error instanceof HttpErrorResponse)) {
      reportError(error);
      return new ApiError('Something went wrong in the portal. Try again.');
    }

    const body: unknown = error.error;
    if (isProblemDetails(body)) {
      return new ApiError(body.detail, error.status, body.code, body.errors);
    }

    return error.status === 0
      ? new ApiError('Pre-Processor cannot be reached. Check your connection, then try again.')
      : new ApiError(`The server answered with error ${error.status}. Try again.`, error.status);
  }
}

function isProblemDetails(body: unknown): body is ProblemDetails {
  return typeof body === 'object' && body !== null && 'detail' in body && 'code' in body;
}
