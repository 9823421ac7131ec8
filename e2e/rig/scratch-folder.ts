import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new folder that only its owner can enter. */
export function createScratchFolder(): Promise<string> {
  return mkdtemp(join(tmpdir(), 'preprocessor-test-'));
}

export function removeFolder(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 5 });
}
