import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, rename, writeFile } from 'node:fs/promises';

export async function readSecret(file: string): Promise<string> {
  return (await readFile(file, 'utf8')).trim();
}

/** The secret in the file, which is made on first use and can be read by its owner alone. */
export async function storedSecret(file: string): Promise<string> {
  if (!existsSync(file)) {
    const secret = randomBytes(32).toString('hex');
    await writeFile(`${file}.tmp`, `${secret}\n`, { mode: 0o600, flush: true });
    await rename(`${file}.tmp`, file);
  }

  return readSecret(file);
}
