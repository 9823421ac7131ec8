/** Gives each position's result in order, while the next few are already being made. */
export async function* inAdvance<Result>(
  from: number,
  to: number,
  make: (position: number) => Promise<Result>,
  ahead = 2,
) {
  const making: Promise<Result>[] = [];

  try {
    for (let position = from; position < to; position++) {
      const result = make(position);
      // Its failure is thrown when its turn comes, and not at all if the reader has left by then.
      result.catch(() => undefined);

      if (making.push(result) > ahead) yield* making.splice(0, 1);
    }
    while (making.length > 0) yield* making.splice(0, 1);
  } finally {
    // Nothing may still be using a transaction when the reader goes on to end it.
    await Promise.allSettled(making);
  }
}
