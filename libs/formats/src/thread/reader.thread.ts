import { parentPort } from 'node:worker_threads';
import type { FileSource } from '../bytes/file-source';
import { type FromThread, type Job, runJob } from './jobs';

const RANGE_BYTES = 2 ** 20;

const waiting: ((bytes: Uint8Array) => void)[] = [];

const ask = (question: FromThread<never>) =>
  new Promise<Uint8Array>((resolve) => {
    waiting.push(resolve);
    parentPort?.postMessage(question);
  });

const sourceOf = (size: number): FileSource => ({
  size,
  async *read(start = 0, end = size) {
    const last = Math.min(end, size);

    for (let at = start; at < last; at += RANGE_BYTES) {
      const bytes = await ask({ range: [at, Math.min(at + RANGE_BYTES, last)] });
      yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    }
  },
});

// The job comes first, and then answers in the order of the questions.
parentPort?.once('message', ({ job, size }: { job: Job; size: number }) => {
  parentPort?.on('message', (bytes: Uint8Array) => waiting.shift()?.(bytes));

  void runJob(job, sourceOf(size), async (part) => {
    await ask({ part });
  }).then((result) => parentPort?.postMessage({ result }));
});
