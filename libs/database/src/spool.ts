import { createHash, randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHUNK_BYTES, contentOf, type FileContent, pack } from './file-store';
import { reportProgress } from './progress';

/** How many chunks may be waiting to be packed and written. */
const UNDER_WAY = 3;

/** Where a packed chunk lies in the temporary file. */
interface Place {
  position: number;
  length: number;
}

/**
 * A temporary file with no name, so that nothing is left behind even if the process is killed. It
 * holds chunks as they will be stored, which other threads pack while more bytes arrive.
 */
export class Spool {
  size = 0;
  private readonly hash = createHash('sha256');
  private readonly chunks: Promise<Place>[] = [];
  private filling: Buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  /** Used again, since a full garbage collection follows every 64 MB of new buffers. */
  private readonly spare: Buffer[] = [];
  private written = 0;

  private constructor(private readonly handle: FileHandle) {}

  static async open(): Promise<Spool> {
    const path = join(tmpdir(), `preprocessor-${randomUUID()}`);
    const handle = await open(path, 'wx+', 0o600);
    await unlink(path);
    return new Spool(handle);
  }

  async append(bytes: Buffer): Promise<void> {
    this.hash.update(bytes);

    for (let at = 0; at < bytes.length;) {
      const copied = bytes.copy(this.filling, this.size % CHUNK_BYTES, at);
      at += copied;
      this.size += copied;
      if (this.size % CHUNK_BYTES === 0) await this.endChunk();
    }
    reportProgress();
  }

  content(): FileContent {
    const { handle, size } = this;
    const chunks = [...this.chunks];
    const rest = Buffer.from(this.filling.subarray(0, size % CHUNK_BYTES));

    return contentOf(this.hash.copy().digest('hex'), size, async (index) => {
      const place = await chunks[index];
      if (!place) return pack(rest);

      const buffer = Buffer.allocUnsafe(place.length);
      const { bytesRead } = await handle.read({ buffer, position: place.position });
      if (bytesRead < place.length) throw new Error('A temporary file has been cut short.');
      return buffer;
    });
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.chunks);
    await this.handle.close();
  }

  private async endChunk(): Promise<void> {
    const chunk = this.write(this.filling);
    // Its failure is thrown by a later `append`, or when it is read.
    chunk.catch(() => undefined);

    this.chunks.push(chunk);
    this.filling = this.spare.pop() ?? Buffer.allocUnsafe(CHUNK_BYTES);
    await this.chunks.at(-UNDER_WAY);
  }

  private async write(chunk: Buffer): Promise<Place> {
    const packed = await pack(chunk);
    this.spare.push(chunk);

    const { length } = packed;
    const position = this.written;
    this.written += length;

    for (let at = 0; at < length;)
      at += (await this.handle.write(packed, at, length - at, position + at)).bytesWritten;
    return { position, length };
  }
}

export async function withSpool<Result>(use: (spool: Spool) => Promise<Result>): Promise<Result> {
  const spool = await Spool.open();
  try {
    return await use(spool);
  } finally {
    await spool.close();
  }
}
