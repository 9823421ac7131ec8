import { createHash, randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FileContent } from './file-store';
import { reportProgress } from './progress';

const READ_BYTES = 1024 * 1024;

/** A temporary file with no name, so that nothing is left behind even if the process is killed. */
export class Spool {
  size = 0;
  private readonly hash = createHash('sha256');

  private constructor(private readonly handle: FileHandle) {}

  static async open(): Promise<Spool> {
    const path = join(tmpdir(), `preprocessor-${randomUUID()}`);
    const handle = await open(path, 'wx+', 0o600);
    await unlink(path);
    return new Spool(handle);
  }

  async append(bytes: Buffer): Promise<void> {
    this.size += bytes.length;
    this.hash.update(bytes);
    await this.handle.appendFile(bytes);
    reportProgress();
  }

  content(): FileContent {
    const { handle, size } = this;

    async function* read(start = 0, end = size) {
      for (let position = start; position < Math.min(end, size);) {
        const buffer = Buffer.allocUnsafe(Math.min(READ_BYTES, end - position));
        const { bytesRead } = await handle.read({ buffer, position });
        yield buffer.subarray(0, bytesRead);
        position += bytesRead;
      }
    }

    return { sha256: this.hash.copy().digest('hex'), size, read };
  }

  close(): Promise<void> {
    return this.handle.close();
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
