import { access, constants, mkdir, readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { recordProcess, runningProcess } from './process-record';

export function dataFolderPath(options: { data?: string; demo?: boolean }): string {
  return resolve(options.data ?? join('.preprocessor', options.demo ? 'demo' : 'data'));
}

/** Where the record of a running process is kept. */
export function recordPath(dataFolder: string, name: string): string {
  return join(dataFolder, 'run', `${name}.json`);
}

/** What the launcher keeps in a data folder. Other systems write to `file-drop`, so it is not here. */
export const ownEntries = (dataFolder: string): string[] =>
  ['postgres', 'temporal', 'logs', 'run', 'secret-key'].map((name) => join(dataFolder, name));

/** What cannot be read must not be taken for missing, and then made afresh. */
export async function requireReadable(dataFolder: string): Promise<void> {
  const cluster = join(dataFolder, 'postgres', 'cluster');

  for (const path of [dataFolder, ...ownEntries(dataFolder), cluster]) {
    await access(path, constants.R_OK).catch((cause: unknown) => {
      if (!(cause instanceof Error && 'code' in cause && cause.code === 'EACCES')) return;

      throw new Error(
        `This user is not allowed to read ${path}. Run as its owner, ` +
          `or make the folder yours: sudo chown -R "$(id -un)" "${dataFolder}"`,
      );
    });
  }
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
