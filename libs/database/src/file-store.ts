import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { Database } from './database';
import { inAdvance } from './in-advance';
import { query, queryOne, sql } from './sql';
import type { Transaction } from './transactions';

/** Part of the stored layout: a byte's chunk is found by dividing by this. */
const CHUNK_BYTES = 1024 * 1024;

// On a usage file, Brotli at its quickest packs nearly as well as gzip at its, in a sixth of the time.
const QUICKEST = { chunkSize: CHUNK_BYTES, params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 0 } };
const pack = promisify(zlib.brotliCompress);
const unpack = promisify(zlib.brotliDecompress);

export interface FileContent {
  sha256: string;
  size: number;
  /** `end` is exclusive. */
  read(start?: number, end?: number): AsyncIterable<Buffer>;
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

  const packed = inAdvance(0, Math.ceil(size / CHUNK_BYTES), async (position) => {
    const start = position * CHUNK_BYTES;
    const parts: Buffer[] = [];
    for await (const part of file.read(start, Math.min(start + CHUNK_BYTES, size)))
      parts.push(part);

    return {
      position,
      bytes: await pack(Buffer.concat(parts), QUICKEST),
    };
  });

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

  function read(start = 0, end = size) {
    const last = Math.min(end, size);

    return inAdvance(
      Math.floor(start / CHUNK_BYTES),
      Math.ceil(last / CHUNK_BYTES),
      async (position) => {
        const { bytes } = await queryOne<{ bytes: Buffer }>(
          db,
          sql`SELECT bytes FROM file_chunk WHERE sha256 = ${sha256} AND position = ${position}`,
        );
        const offset = position * CHUNK_BYTES;
        const chunk = await unpack(bytes, { chunkSize: CHUNK_BYTES });
        return chunk.subarray(Math.max(start - offset, 0), last - offset);
      },
    );
  }

  return { sha256, size, read };
}
