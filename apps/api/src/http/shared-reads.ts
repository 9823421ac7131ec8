import { setTimeout as sleep } from 'node:timers/promises';

/** A read that hangs must not hold up those behind it. */
const LONGEST_WAIT_MS = 1000;

/**
 * Lets callers who want the same thing at once share a read. Those who come during one wait for the
 * next, so nobody is given what was read before they asked.
 */
export function sharedReads<Result>(read: (key: string) => Promise<Result>) {
  const running = new Map<string, Promise<unknown>>();
  const next = new Map<string, Promise<Result>>();

  function start(key: string): Promise<Result> {
    const result = read(key);
    const ended: Promise<unknown> = Promise.allSettled([result]).then(
      () => running.get(key) === ended && running.delete(key),
    );

    running.set(key, ended);
    return result;
  }

  async function startAfter(ended: Promise<unknown>, key: string): Promise<Result> {
    await Promise.race([ended, sleep(LONGEST_WAIT_MS, null, { ref: false })]);
    next.delete(key);
    return start(key);
  }

  return (key: string): Promise<Result> => {
    const ended = running.get(key);
    if (!ended) return start(key);

    const shared = next.get(key) ?? startAfter(ended, key);
    next.set(key, shared);
    return shared;
  };
}
