import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { recordProcess, runningProcess } from './process-record';

export interface ServerCommand {
  file: string;
  args: string[];
  options: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;
}

export interface ServerFiles {
  log: string;
  record: string;
}

const POLL_MS = 25;
const STOP_PATIENCE_MS = 30_000;

/**
 * Starts a server in a process group of its own, so that Ctrl-C reaches only the launcher, which
 * stops things in order. Resolves once the process is recorded; `exited` says how it ended.
 */
export async function spawnServer(
  command: ServerCommand,
  files: ServerFiles,
  port: number,
): Promise<{ exited: Promise<string> }> {
  const log = openSync(files.log, 'a', 0o600);
  const server = spawn(command.file, command.args, {
    ...command.options,
    detached: true,
    stdio: ['ignore', log, log],
  });
  closeSync(log);

  if (server.pid === undefined) {
    const failure: unknown[] = await once(server, 'error');
    throw new Error(`Cannot run ${command.file}.`, { cause: failure[0] });
  }

  const lifeline = spawnLifeline(server.pid);
  const lifelineExited = once(lifeline, 'exit');

  const exited = once(server, 'exit').then(async () => {
    lifeline.kill('SIGKILL');
    await lifelineExited;
    return server.signalCode ?? `exit code ${String(server.exitCode)}`;
  });

  await recordProcess(files.record, server.pid, port);

  return { exited };
}

/** A shell that waits on a pipe from this process, and stops the server if this process dies. */
export function spawnLifeline(pid: number) {
  return spawn('/bin/sh', ['-c', `read -r _; kill -INT ${pid}`], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
}

/** Stops the recorded server if it is running, whichever launcher started it. */
export async function stopServer(files: ServerFiles): Promise<void> {
  for (const signal of ['SIGINT', 'SIGKILL']) {
    const server = await runningProcess(files.record);
    if (!server) return;

    try {
      process.kill(server.pid, signal);
    } catch (error) {
      if (await runningProcess(files.record)) throw error;
    }

    const deadline = Date.now() + STOP_PATIENCE_MS;
    while (Date.now() < deadline && (await runningProcess(files.record))) await sleep(POLL_MS);
  }
}
