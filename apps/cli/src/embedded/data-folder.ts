import { mkdir, readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';

import { recordProcess, runningProcess } from './process-record';

export function dataFolderPath(options: { data?: string; demo?: boolean }): string {
  return resolve(options.data ?? join('.preprocessor', options.demo ? 'demo' : 'data'));
}

/** Where the record of a running process is kept. */
export function recordPath(dataFolder: string, name: string): string {
  return join(dataFolder, 'run', `${name}.json`);
}

export class FolderInUse extends Error {
  constructor(dataFolder: string, pid: number) {
    super(
      `Pre-Processor is already running on ${dataFolder} (process ${pid}). ` +
        'Stop it, or choose another folder with --data.',
    );
  }
}

/**
 * Takes the folder for this process alone. Each contender leaves its own claim and only then looks
 * for others, so two can never both win, and the claim of a dead process is simply swept away.
 */
export async function claimDataFolder(dataFolder: string): Promise<{ stop(): Promise<void> }> {
  const own = recordPath(dataFolder, `launcher-${process.pid}`);
  const release = () => rm(own, { force: true });

  try {
    await mkdir(join(dataFolder, 'run'), { recursive: true });
    await recordProcess(own, process.pid);
  } catch (cause) {
    throw new Error(`Cannot write to ${dataFolder}. Choose another folder with --data.`, { cause });
  }

  for (const name of await readdir(join(dataFolder, 'run'))) {
    const claim = join(dataFolder, 'run', name);
    if (claim === own || !/^launcher-\d+\.json$/.test(name)) continue;

    const rival = await runningProcess(claim);
    if (rival) {
      await release();
      throw new FolderInUse(dataFolder, rival.pid);
    }

    await rm(claim, { force: true });
  }

  return { stop: release };
}
