import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type Excess, TooVaried } from '@preprocessor/formats/sums';
import type { PackedLines } from './packed-lines';
import type { Summer } from './summer';

/** The build puts each thread's script beside the command. */
const SCRIPT = join(__dirname, 'summer.thread.js');

/** Summing takes nearly as long as reading, so for a large file it has a core of its own. */
export async function withThreadedSummer<Result>(
  use: (summer: Summer) => Promise<Result>,
): Promise<Result> {
  const thread = new Worker(SCRIPT);
  const waiting: { resolve(answer: unknown): void; reject(error: unknown): void }[] = [];
  let failure: unknown;

  thread.on('message', ({ answer, excess }: { answer?: unknown; excess?: Excess }) => {
    if (excess) waiting.shift()?.reject(new TooVaried(excess));
    else waiting.shift()?.resolve(answer);
  });
  thread.on('error', (error) => {
    failure = error;
    for (const each of waiting.splice(0)) each.reject(error);
  });

  function ask<Answer>(request: PackedLines[] | 'list'): Promise<Answer> {
    const answer = new Promise<Answer>((resolve, reject) => {
      if (failure) throw new Error('The summing thread has failed.', { cause: failure });
      waiting.push({ resolve, reject });
      thread.postMessage(request);
    });

    // Its failure is thrown when its turn comes, and not at all if the import has ended by then.
    answer.catch(() => undefined);
    return answer;
  }

  try {
    return await use({ add: (blocks) => ask(blocks), list: () => ask('list') });
  } finally {
    await thread.terminate();
  }
}
