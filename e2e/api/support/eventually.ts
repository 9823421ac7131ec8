import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a slow machine. It ends a test that hangs, and times nothing. */
const PATIENCE_MS = 90_000;

export async function eventually(look, isWanted = (seen) => Boolean(seen)) {
  const deadline = Date.now() + PATIENCE_MS;

  for (;;) {
    const seen = await look();
    if (isWanted(seen)) return seen;
    if (Date.now() > deadline)
      throw new Error(`Gave up waiting. Last seen: ${JSON.stringify(seen)}`);
    await sleep(30);
  }
}
