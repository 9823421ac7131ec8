import { BatchRow, type Database } from '@preprocessor/database';
import { asyncLocalStorage } from '@temporalio/activity';
import { unreachable } from './source';

const LOOK_EVERY_MS = 1000;

/** Aborts when Temporal gives up on the running step, or its worker is stopping. */
export const stepSignal = (): AbortSignal =>
  asyncLocalStorage.getStore()?.cancellationSignal ?? new AbortController().signal;

/** Calls a batch's source, and hangs up once the batch no longer waits for it, as when it is cancelled. */
export async function whileAwaited(
  db: Database,
  { id, status }: BatchRow,
  call: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const unwanted = new AbortController();

  async function look() {
    // While our own Postgres is away there is no knowing, so the call carries on.
    if (!(await db.existsBy(BatchRow, { id, status }).catch(() => true))) unwanted.abort();
  }
  const timer = setInterval(() => void look(), LOOK_EVERY_MS);

  try {
    await call(AbortSignal.any([stepSignal(), unwanted.signal]));
  } catch (error) {
    if (!unwanted.signal.aborted) throw error;
  } finally {
    clearInterval(timer);
  }
}

/** Waits for an answer that may never come. The caller must close whatever it was waiting on. */
export async function within<Answer>(
  seconds: number,
  signal: AbortSignal,
  answer: Promise<Answer>,
  silence: string,
): Promise<Answer> {
  const done = new AbortController();
  const givenUp = new Promise<never>((_, reject) => {
    const callOff = () => reject(unreachable('The call to the source was cut short.'));
    const timer = setTimeout(
      () => reject(unreachable(`${silence} for ${seconds} seconds.`)),
      seconds * 1000,
    );

    done.signal.addEventListener('abort', () => clearTimeout(timer));
    signal.addEventListener('abort', callOff, { signal: done.signal });
    if (signal.aborted) callOff();
  });

  return Promise.race([answer, givenUp]).finally(() => done.abort());
}
