import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { promisify } from 'node:util';

/** Runs a program to its end. Rejects, with what it printed, unless it exits with 0. */
export const runProgram = promisify(execFile);

/** The full path of the first of the named programs that is on PATH. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '');

  return names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find(existsSync);
}
