import { on } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { ReadProblem } from '@preprocessor/contracts';
import { gather } from '../bytes/blocks';
import type { FileSource } from '../bytes/file-source';
import { LIMITS } from '../limits';
import type { ReadPart } from '../read-lines';
import { errorOf } from '../reading';
import type { FromThread, Job } from './jobs';

/** The build puts each thread's script beside the command. */
const SCRIPT = join(__dirname, 'reader.thread.js');

interface ThreadOptions {
  onPart?: (part: ReadPart) => void | Promise<void>;
  script?: string;
  seconds?: number;
  memoryMb?: number;
}

const secondsAllowed = (bytes: number) =>
  LIMITS.threadSeconds + LIMITS.threadSecondsPerMb * Math.ceil(bytes / 2 ** 20);

let running = 0;
const queued: (() => void)[] = [];

/** Each thread may take its limit of memory, so only a few run at once. */
async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (running < LIMITS.threadsAtOnce) running++;
  else await new Promise<void>((resolve) => queued.push(resolve));

  try {
    return await work();
  } finally {
    const next = queued.shift();
    if (next) next();
    else running--;
  }
}

const tooMuchWork = (limit: number, unit: string) =>
  errorOf({
    code: 'too-large',
    message: `Reading the file takes more than the limit of ${limit.toLocaleString('en-AU')} ${unit}. Split it into smaller files.`,
  });

const codeOf = (error: unknown) =>
  typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;

/** Runs a job on a thread of its own. If that runs out of time or memory, `refused` gives the result. */
export function runOnThread<Result>(
  job: Job,
  source: FileSource,
  refused: (problem: ReadProblem) => Result | Promise<Result>,
  {
    onPart,
    script = SCRIPT,
    seconds = secondsAllowed(source.size),
    memoryMb = LIMITS.threadMemoryMb,
  }: ThreadOptions = {},
): Promise<Result> {
  return inTurn(async () => {
    const signal = AbortSignal.timeout(seconds * 1000);
    const thread = new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: memoryMb } });
    // An error that comes after the loop has ended would otherwise end the process.
    thread.on('error', () => undefined);

    try {
      const messages: AsyncIterable<FromThread<Result>[]> = on(thread, 'message', { signal });
      thread.postMessage({ job, size: source.size });

      for await (const [message] of messages) {
        if (!message) continue;
        if ('result' in message) return message.result;

        if ('part' in message) await onPart?.(message.part);
        thread.postMessage('range' in message ? await gather(source.read(...message.range)) : null);
      }
      throw new Error('The reading thread gave no result.');
    } catch (error) {
      if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY')
        return await refused(tooMuchWork(memoryMb, 'MB of memory'));
      if (codeOf(error) === 'ABORT_ERR' && signal.aborted)
        return await refused(tooMuchWork(seconds, 'seconds'));
      throw error;
    } finally {
      await thread.terminate();
    }
  });
}
