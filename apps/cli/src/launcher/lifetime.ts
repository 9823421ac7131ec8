import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeError } from '../describe-error';

interface Stoppable {
  stop(): Promise<void>;
}

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const STOP_PATIENCE_MS = 40_000;

/** What a command has started. It is all stopped, last first, however the command ends. */
export class Lifetime {
  private readonly ending = new AbortController();
  private readonly held: Promise<Stoppable | undefined>[] = [];

  /** Aborts when the command is told to stop, or has failed. */
  readonly signal = this.ending.signal;
  readonly ended: Promise<unknown> = once(this.signal, 'abort');

  /** A part is held from the moment it begins to start, so an early Ctrl-C leaves none behind. */
  hold<Part extends Stoppable>(start: () => Promise<Part>): Promise<Part> {
    this.signal.throwIfAborted();

    const starting = start();
    this.held.push(starting.catch(() => undefined));

    return starting;
  }

  interrupt(): void {
    this.ending.abort();
  }

  /** Answers whether every part stopped in good order. */
  async end(): Promise<boolean> {
    this.interrupt();
    let orderly = true;

    for (const starting of this.held.toReversed()) {
      try {
        await Promise.race([starting.then((part) => part?.stop()), impatience()]);
      } catch (error) {
        console.error(describeError(error));
        orderly = false;
      }
    }

    return orderly;
  }
}

async function impatience(): Promise<never> {
  await sleep(STOP_PATIENCE_MS, undefined, { ref: false });
  throw new Error(`A part did not stop within ${STOP_PATIENCE_MS / 1000} seconds.`);
}

/**
 * Runs a command that starts servers, stops them, and exits with the command's code. This is the
 * one owner of shutdown. A repeated signal changes nothing: npm passes on the terminal's Ctrl-C.
 */
export async function runToExit(
  command: (lifetime: Lifetime) => Promise<number>,
  { codeIfInterrupted = 0 } = {},
): Promise<never> {
  const lifetime = new Lifetime();
  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => {
      lifetime.interrupt();
    });
  }

  const interrupted = lifetime.ended.then(() => codeIfInterrupted);
  const code = await Promise.race([command(lifetime), interrupted]).catch((error: unknown) => {
    console.error(describeError(error));
    return 1;
  });

  const orderly = await lifetime.end();

  // Work that was interrupted may still hold timers, so the process cannot be left to run dry.
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write('', resolve));
  }
  process.exit(orderly ? code : 1);
}
