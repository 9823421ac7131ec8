import { createScratchFolder, removeFolder, RunningCommand } from '@preprocessor/test-rig';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { claimDataFolder, recordPath } from '../../apps/cli/src/embedded/data-folder';
import { startPostgres } from '../../apps/cli/src/embedded/postgres/start-postgres';
import { runningProcess } from '../../apps/cli/src/embedded/process-record';
import { findTemporalCli } from '../../apps/cli/src/embedded/temporal/find-cli';
import { startTemporal } from '../../apps/cli/src/embedded/temporal/start-temporal';
import { readSettings } from '../../apps/cli/src/settings';
import { eventually } from '../api/support/eventually';
import { crash, descendantsOf } from '../launcher/processes';

export const ADMIN_PASSWORD = 'the password of the fault test';

const READY = { api: /"url":"([^"]+)","msg":"The API is ready"/, worker: /The worker is ready/ };

/** An API or a worker that is started again whenever it ends, as an init system would. */
class Part {
  /** An API's address while it is up. */
  ready: string | null = null;
  /** The output of each run that was up and then ended without being killed. */
  readonly deaths: string[] = [];

  private command: RunningCommand;
  private stopping = false;
  private readonly running: Promise<void>;

  constructor(name: keyof typeof READY, env) {
    this.running = this.run(name, env);
  }

  async kill() {
    await eventually(() => this.ready);
    this.ready = null;
    await this.command.stop('SIGKILL');
  }

  async stop() {
    this.stopping = true;
    await this.command.stop('SIGKILL');
    await this.running;
  }

  private async run(name, env) {
    while (!this.stopping) {
      this.command = new RunningCommand([name], { env });
      this.ready = await this.command.waitFor(READY[name]).catch(() => null);

      const code = await this.command.exited;
      if (this.ready && code !== null) this.deaths.push(this.command.output.slice(-3000));
      this.ready = null;
      await sleep(200);
    }
  }
}

/** Postgres, Temporal, two APIs and two workers, each a process of its own that may be killed. */
export async function startCluster() {
  const folder = await createScratchFolder();
  const claim = await claimDataFolder(folder);
  const quietly = () => undefined;

  const cli = await findTemporalCli(readSettings(), quietly);
  const postgres = await startPostgres(folder, quietly);
  const temporal = await startTemporal(folder, { cli, namespace: 'default' }, quietly);

  const fileDropRoot = join(folder, 'drop');
  await mkdir(fileDropRoot);
  const env = {
    DATABASE_URL: postgres.url,
    TEMPORAL_ADDRESS: temporal.address,
    PREPROCESSOR_ADMIN_PASSWORD: ADMIN_PASSWORD,
    PREPROCESSOR_SECRET_KEY: 'the key of the fault test',
    PREPROCESSOR_FILE_DROP_ROOT: fileDropRoot,
    PORT: '0',
  };
  await new RunningCommand(['migrate'], { env }).succeeded();

  const apis = [new Part('api', env), new Part('api', env)];
  const workers = [new Part('worker', env), new Part('worker', env)];
  const parts = [...apis, ...workers];
  await eventually(() => parts.every(({ ready }) => ready));

  async function killServer(name: string, justBefore = async () => undefined) {
    const { pid } = await eventually(() => runningProcess(recordPath(folder, name)));
    await justBefore();
    crash([{ pid }, ...descendantsOf(pid)]);
  }

  return {
    env,
    apis,
    workers,
    deaths: () => parts.flatMap(({ deaths }) => deaths),
    killPostgres: () => killServer('postgres'),
    killTemporal: () => killServer('temporal'),
    wipeTemporal: () =>
      killServer('temporal', () => rm(join(folder, 'temporal'), { recursive: true })),

    async stop() {
      await Promise.all(parts.map((part) => part.stop()));
      await Promise.all([temporal.stop(), postgres.stop()]);
      await claim.stop();
      await removeFolder(folder);
    },
  };
}
