import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { Database } from './database';
import { inAdvance } from './in-advance';
import { query, queryOne, sql } from './sql';
import type { Transaction } from './transactions';

/** Part of the stored layout: a byte's chunk is found by dividing by this. */
export const CHUNK_BYTES = 1024 * 1024;

// On a usage file, Brotli at its quickest packs nearly as well as gzip at its, in a sixth of the time.
const QUICKEST = {
  chunkSize: CHUNK_BYTES / 4,
  params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 0 },
};
const compress = promisify(zlib.brotliCompress);
const decompress = promisify(zlib.brotliDecompress);

export const pack = (chunk: Buffer): Promise<Buffer> => compress(chunk, QUICKEST);

export interface FileContent {
  sha256: string;
  size: number;
  /** `end` is exclusive. */
  read(start?: number, end?: number): AsyncIterable<Buffer>;
  /** A chunk as it is stored, from content that already has it so. */
  packed?: (position: number) => Promise<Buffer>;
}

/** A file's content, from its packed chunks. */
export function contentOf(
  sha256: string,
  size: number,
  packed: (position: number) => Promise<Buffer>,
): FileContent {
  function read(start = 0, end = size) {
    const last = Math.min(end, size);

    return inAdvance(
      Math.floor(start / CHUNK_BYTES),
      Math.ceil(last / CHUNK_BYTES),
      async (position) => {
        const offset = position * CHUNK_BYTES;
        // With a byte to spare, zlib sees the end without asking for another buffer.
        const chunk = await decompress(await packed(position), { chunkSize: CHUNK_BYTES + 1 });
        return chunk.subarray(Math.max(start - offset, 0), last - offset);
      },
    );
  }

  return { sha256, size, read, packed };
}

async function packFrom(file: FileContent, position: number): Promise<Buffer> {
  const start = position * CHUNK_BYTES;
  const parts: Buffer[] = [];
  for await (const part of file.read(start, Math.min(start + CHUNK_BYTES, file.size)))
    parts.push(part);

  return pack(Buffer.concat(parts));
}

/** Keeps a file in compressed chunks, under its SHA-256. Content that is there is not kept twice. */
export async function storeFile(tx: Transaction, file: FileContent): Promise<void> {
  const { sha256, size } = file;
  const added = await query(
    tx,
    sql`INSERT INTO file (sha256, size) VALUES (${sha256}, ${size})
        ON CONFLICT DO NOTHING RETURNING sha256`,
  );
  if (added.length === 0) return;

  const packed = inAdvance(0, Math.ceil(size / CHUNK_BYTES), async (position) => ({
    position,
    bytes: await (file.packed?.(position) ?? packFrom(file, position)),
  }));

  for await (const { position, bytes } of packed) {
    await query(
      tx,
      sql`INSERT INTO file_chunk (sha256, position, bytes) VALUES (${sha256}, ${position}, ${bytes})`,
    );
  }
}

export async function openFile(db: Database, sha256: string): Promise<FileContent> {
  const { size } = await queryOne<{ size: number }>(
    db,
    sql`SELECT size::float8 FROM file WHERE sha256 = ${sha256}`,
  );

  return contentOf(sha256, size, async (position) => {
    const { bytes } = await queryOne<{ bytes: Buffer }>(
      db,
      sql`SELECT bytes FROM file_chunk WHERE sha256 = ${sha256} AND position = ${position}`,
    );
    return bytes;
  });
}
