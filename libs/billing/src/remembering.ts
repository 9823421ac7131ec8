/** A function that works out each key's result once. */
export function remembering<Key, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, { result: Result }>();

  return (key) => {
    const known = results.get(key) ?? { result: work(key) };
    results.set(key, known);
    return known.result;
  };
}
