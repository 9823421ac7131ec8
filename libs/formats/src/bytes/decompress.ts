import { pipeline, type Transform } from 'node:stream';
import type { ZlibOptions } from 'node:zlib';
import { reasonOf, UnreadableFile } from '../unreadable-file';
import { BLOCK_BYTES, type Bytes } from './blocks';

export const damaged = (kind: string, reason: string) =>
  new UnreadableFile(
    'unreadable-file',
    `The ${kind} file is damaged or cut short (${reason}). Get a new copy of it.`,
  );

export async function* decompress(
  packed: Bytes,
  createUnpacker: (options: ZlibOptions) => Transform,
  kind: string,
): AsyncGenerator<Buffer> {
  try {
    // A failure anywhere in the pipeline also ends the iteration, so the callback has no work.
    yield* pipeline(packed, createUnpacker({ chunkSize: BLOCK_BYTES }), () => undefined);
  } catch (error) {
    throw error instanceof UnreadableFile ? error : damaged(kind, reasonOf(error));
  }
}
