import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { describeError } from '../../describe-error';
import { runProgram } from '../run-program';
import type { ServerCommand } from '../server-process';

/** Turns a program and its arguments into a command that runs as the account Postgres uses. */
export type RunAs = (file: string, args: string[]) => ServerCommand;

export interface Ids {
  uid: number;
  gid: number;
}

interface Way {
  owner: Ids;
  runAs: RunAs;
}

const ROOT = { uid: 0, gid: 0 };

// Postgres reads PG* variables, and has no use for the launcher's secrets.
const options = { cwd: '/', env: { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' } };

function through(wrapper: string, ...flags: string[]): RunAs {
  return (file, args) => ({ file: wrapper, args: [...flags, file, ...args], options });
}

/** Has `setpriv` run a program as the account, able to reach files that only root can. */
export const setprivFlags = ({ uid, gid }: Ids) => [
  `--reuid=${uid}`,
  `--regid=${gid}`,
  '--clear-groups',
  '--securebits=+no_setuid_fixup',
  '--inh-caps=+dac_override',
  '--ambient-caps=+dac_override',
];

/** The ways for root to run Postgres, the least privileged first. */
function waysForRoot(account: Ids): Way[] {
  return [
    {
      owner: account,
      runAs: (file, args) => ({ file, args, options: { ...options, ...account } }),
    },

    // Where the account cannot reach the folders: root's own files, under an id that is not 0.
    { owner: ROOT, runAs: through('unshare', '--user', '--map-user=1000', '--map-group=1000') },

    // Where user namespaces are forbidden too, as in a default container.
    { owner: account, runAs: through('setpriv', ...setprivFlags(account)) },
  ];
}

export async function run({ file, args, options }: ServerCommand): Promise<string> {
  return (await runProgram(file, args, options)).stdout.trim();
}

export async function idsOf(name: string): Promise<Ids> {
  const id = async (flag: string) => Number((await runProgram('id', [flag, name])).stdout);

  return { uid: await id('-u'), gid: await id('-g') };
}

async function handOver(folder: string, { uid, gid }: Ids): Promise<void> {
  const paths = (await readdir(folder)).map((name) => join(folder, name));
  const entries = await Promise.all([folder, ...paths].map((path) => stat(path)));

  if (entries.some((entry) => entry.uid !== uid)) {
    await runProgram('chown', ['-R', `${uid}:${gid}`, folder]);
  }
}

/** Postgres refuses to run as root. Finds how it can run here, and gives it its folder. */
export async function chooseAccount(programs: string, folder: string): Promise<RunAs> {
  if (process.getuid?.() !== 0) return (file, args) => ({ file, args, options });

  const account = await idsOf('postgres').catch(() => idsOf('nobody'));
  const failures: string[] = [];

  for (const { owner, runAs } of waysForRoot(account)) {
    try {
      await run(runAs(join(programs, 'postgres'), ['--version']));
      await run(runAs('ls', ['-d', folder]));
      await handOver(folder, owner);
      return runAs;
    } catch (error) {
      failures.push(describeError(error).trim());
    }
  }

  throw new Error(
    `Postgres cannot run as root, and no other account can reach ${programs} and ${folder}. ` +
      `Run as an ordinary user, or set DATABASE_URL. Tried:\n${failures.join('\n')}`,
  );
}
