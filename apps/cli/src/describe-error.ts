/** An error and its causes as one message for a person. `LOG_LEVEL=debug` adds the stack. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);

  // Node reports a failed connection to a name with several addresses as one with no message.
  if (error instanceof AggregateError && error.message === '') {
    return error.errors.map(describeError).join('; ');
  }

  const text = process.env.LOG_LEVEL === 'debug' ? (error.stack ?? error.message) : error.message;

  return error.cause === undefined ? text : `${text}\n  ${describeError(error.cause)}`;
}
