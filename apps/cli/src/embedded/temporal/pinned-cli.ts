import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';

export const PINNED_VERSION = '1.9.1';

export interface Download {
  /** An empty folder. The download leaves the program in it, named `temporal`. */
  folder: string;
  releaseUrl?: string;
  signal?: AbortSignal;
}

export async function requireChecksum(file: string, wanted: string): Promise<void> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(file), hash);

  const found = hash.digest('hex');
  if (found !== wanted) {
    throw new Error(`${basename(file)} has the SHA-256 checksum ${found}, not ${wanted}`);
  }
}
