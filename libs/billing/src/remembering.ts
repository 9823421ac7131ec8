/** A function that works out each key's result once. */
export function remembering<Key, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, { result: Result }>();

  return (key) => {
    let known = results.get(key);
    if (!known) results.set(key, (known = { result: work(key) }));

    return known.result;
  };
}
