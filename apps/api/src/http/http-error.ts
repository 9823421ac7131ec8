/** A failure that has its own HTTP status, such as 401, 413 or 503. The rules throw `Refusal`. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
