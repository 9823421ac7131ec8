import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { describeError } from '../describe-error';
import { ownEntries, recordPath } from '../embedded/data-folder';
import { type Ids, idsOf, run, setprivFlags } from '../embedded/postgres/account';
import { runningProcess } from '../embedded/process-record';
import { runProgram } from '../embedded/run-program';
import { type ServerCommand, spawnLifeline } from '../embedded/server-process';
import { STOP_SIGNALS } from './lifetime';

const READ_ALL = 'process.argv.slice(1).forEach((path) => fs.accessSync(path, fs.constants.R_OK))';

/** Whose data folder it is, if this process is root and the folder is someone else's. */
export async function ownerOtherThanRoot(dataFolder: string): Promise<Ids | undefined> {
  if (process.getuid?.() !== 0) return undefined;

  // Root may own a folder that it lets a user write in. `run` belongs to whoever first started there.
  for (const path of [dataFolder, join(dataFolder, 'run')]) {
    const { uid, gid } = await stat(path).catch(() => ({ uid: 0, gid: 0 }));
    if (uid !== 0) return idsOf(`${uid}`).catch(() => ({ uid, gid }));
  }

  return undefined;
}

/** The least privileged way for the owner to run Node and read the paths. */
async function nodeAs(owner: Ids, dataFolder: string, paths: string[]): Promise<ServerCommand> {
  const ways = [
    { file: process.execPath, args: [], options: owner },
    { file: 'setpriv', args: [...setprivFlags(owner), process.execPath], options: {} },
  ];
  const failures: string[] = [];

  for (const way of ways) {
    try {
      await run({ ...way, args: [...way.args, '--eval', READ_ALL, dataFolder, ...paths] });
      return way;
    } catch (error) {
      failures.push(describeError(error).trim());
    }
  }

  throw new Error(
    `${dataFolder} belongs to user ${owner.uid}, who cannot reach it or this copy of Pre-Processor. ` +
      `Run the command as that user. Tried:\n${failures.join('\n')}`,
  );
}

/** Returns what root has taken before, unless a running Postgres depends on it. */
async function giveBack(dataFolder: string, { uid, gid }: Ids): Promise<void> {
  if (await runningProcess(recordPath(dataFolder, 'postgres'))) return;

  const entries = ownEntries(dataFolder).filter(existsSync);
  if (entries.length > 0) await runProgram('chown', ['-RhP', `${uid}:${gid}`, ...entries]);
}

/** Runs this whole command again as the owner, so that every file is theirs however it ends. */
export async function rerunAs(
  owner: Ids,
  dataFolder: string,
  temporalCli?: string,
): Promise<never> {
  const needed = temporalCli === undefined ? [__filename] : [__filename, temporalCli];
  const { file, args, options } = await nodeAs(owner, dataFolder, needed);
  await giveBack(dataFolder, owner);

  const child = spawn(file, [...args, ...process.execArgv, __filename, ...process.argv.slice(2)], {
    ...options,
    env: { ...process.env, TEMPORAL_CLI_PATH: temporalCli },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const lifeline = child.pid === undefined ? undefined : spawnLifeline(child.pid);
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));

  await once(child, 'exit');
  lifeline?.kill('SIGKILL');
  process.exit(child.exitCode ?? 1);
}
