import type { SignOnFailure } from '@preprocessor/contracts';

/** The person is shown the portal's words for the code. The message is for the operator's log. */
export class SignOnFailed extends Error {
  constructor(
    readonly code: SignOnFailure,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
