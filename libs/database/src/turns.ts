const lastInLine = new WeakMap<object, Promise<unknown>>();

/** A connection does one thing at a time, so work that shares one takes turns, in the order asked. */
export function inTurn<Result>(connection: object, work: () => Promise<Result>): Promise<Result> {
  const result = (lastInLine.get(connection) ?? Promise.resolve()).then(work);
  lastInLine.set(
    connection,
    result.catch(() => undefined),
  );

  return result;
}
