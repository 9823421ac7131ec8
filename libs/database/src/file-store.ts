import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { Database } from './connect';
import { query, queryOne, sql } from './sql';

const deflate = promisify(zlib.deflateRaw);
const inflate = promisify(zlib.inflateRaw);

/** Part of the stored layout: a byte's chunk is found by dividing by this. */
const CHUNK_BYTES = 1024 * 1024;

export interface FileContent {
  sha256: string;
  size: number;
  /** `end` is exclusive. */
  read(start?: number, end?: number): AsyncIterable<Buffer>;
}

/** Keeps a file in compressed chunks, under its SHA-256. Content that is there is not kept twice. */
export async function storeFile(tx: Database, file: FileContent): Promise<void> {
  const { sha256, size } = file;
  const added = await query(
    tx,
    sql`INSERT INTO file (sha256, size) VALUES (${sha256}, ${size})
        ON CONFLICT DO NOTHING RETURNING sha256`,
  );
  if (added.length === 0) return;

  for (let position = 0; position * CHUNK_BYTES < size; position++) {
    const start = position * CHUNK_BYTES;
    const parts: Buffer[] = [];
    for await (const part of file.read(start, Math.min(start + CHUNK_BYTES, size)))
      parts.push(part);

    const bytes = await deflate(Buffer.concat(parts), { level: 1, chunkSize: CHUNK_BYTES });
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

  async function* read(start = 0, end = size) {
    const last = Math.min(end, size);

    for (
      let position = Math.floor(start / CHUNK_BYTES);
      position * CHUNK_BYTES < last;
      position++
    ) {
      const { bytes } = await queryOne<{ bytes: Buffer }>(
        db,
        sql`SELECT bytes FROM file_chunk WHERE sha256 = ${sha256} AND position = ${position}`,
      );
      const offset = position * CHUNK_BYTES;
      const chunk = await inflate(bytes, { chunkSize: CHUNK_BYTES });
      yield chunk.subarray(Math.max(start - offset, 0), last - offset);
    }
  }

  return { sha256, size, read };
}
