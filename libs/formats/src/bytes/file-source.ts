import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';

/** A file that can be read in any range, any number of times. `end` is exclusive. */
export interface FileSource {
  size: number;
  read(start?: number, end?: number): AsyncIterable<Buffer>;
}

export function bufferSource(buffer: Buffer): FileSource {
  return {
    size: buffer.length,
    read: (start, end) => Readable.from([buffer.subarray(start, end)]),
  };
}

export function pathSource(path: string): FileSource {
  const { size } = statSync(path);

  return {
    size,
    async *read(start = 0, end = size) {
      if (start < end) yield* createReadStream(path, { start, end: end - 1 });
    },
  };
}
