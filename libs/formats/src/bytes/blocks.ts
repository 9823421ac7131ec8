import { inMegabytes } from '../limits';
import { UnreadableFile } from '../unreadable-file';

export type Bytes = AsyncIterable<Buffer>;

export const BLOCK_BYTES = 64 * 1024;

/** The same bytes in blocks of one size, so that no result depends on how they arrived. */
export async function* inBlocks(bytes: Bytes, size = BLOCK_BYTES): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let length = 0;

  for await (const chunk of bytes) {
    held.push(chunk);
    length += chunk.length;
    if (length < size) continue;

    let rest = held.length === 1 ? chunk : Buffer.concat(held);
    for (; rest.length >= size; rest = rest.subarray(size)) yield rest.subarray(0, size);

    held = rest.length > 0 ? [rest] : [];
    length = rest.length;
  }

  if (length > 0) yield Buffer.concat(held);
}

export async function firstBlock(bytes: Bytes): Promise<Buffer> {
  for await (const block of inBlocks(bytes)) return block;
  return Buffer.alloc(0);
}

/** Passes bytes on until there have been too many. */
export async function* atMost(
  bytes: Bytes,
  limit: number,
  refusal: (limit: number) => UnreadableFile,
): AsyncGenerator<Buffer> {
  let length = 0;

  for await (const chunk of bytes) {
    length += chunk.length;
    if (length > limit) throw refusal(limit);
    yield chunk;
  }
}

/** `what` begins the refusal's sentence. */
export const tooLarge =
  (what: string, remedy = 'Split it into smaller files.') =>
  (limit: number) =>
    new UnreadableFile(
      'too-large',
      `${what} is larger than the limit of ${inMegabytes(limit)}. ${remedy}`,
    );

export async function gather(bytes: Bytes): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  return Buffer.concat(chunks);
}
