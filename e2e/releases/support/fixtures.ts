import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

const ROOT = join(__dirname, '..');

export const RELEASES = readdirSync(ROOT).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

export const pathOf = (release: string, name: string) => join(ROOT, release, name);

export function readFixture(release: string, name: string): string {
  const bytes = readFileSync(pathOf(release, name));
  return `${name.endsWith('.gz') ? gunzipSync(bytes) : bytes}`;
}

export const readJson = (release: string, name: string) => JSON.parse(readFixture(release, name));

/** Refuses to overwrite, because a fixture that is made again no longer shows what was released. */
export function writeFixture(release: string, name: string, content: string | object) {
  const path = pathOf(release, name);
  if (existsSync(path)) throw new Error(`${path} is already recorded.`);

  const text = typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`;
  writeFileSync(path, name.endsWith('.gz') ? gzipSync(text, { level: 9 }) : text);
}
