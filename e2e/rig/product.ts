import { randomUUID } from 'node:crypto';

import { createTestDatabase } from './database';
import { type CommandOptions, RunningCommand } from './running-command';
import { createScratchFolder, removeFolder } from './scratch-folder';
import { ADMIN_PASSWORD, testServers } from './test-servers';

export interface Product {
  url: string;
  databaseUrl: string;
  temporalAddress: string;
  taskQueue: string;
  adminPassword: string;
  fileDropRoot: string;
  /** All that the API and the workers have printed. */
  logs(): string;
  /** Sends SIGTERM, and answers the exit code. */
  stopApi(): Promise<number | null>;
  /** Pass SIGKILL for a crash. */
  stopWorker(signal?: NodeJS.Signals): Promise<void>;
  startWorker(): Promise<void>;
  workerPid(): number | undefined;
  /** Whether the API and one worker are up, as they were at the start. */
  isRunning(): boolean;
  stop(): Promise<void>;
}

interface ProductOptions extends Pick<CommandOptions, 'program'> {
  /** False leaves every batch where it is, until `startWorker`. */
  worker?: boolean;
}

/** A log line below `error`. Anything else is shown as it happens, beside the test that it fails. */
const ROUTINE_LINE = /^\{"level":[1-4]0,/;

/**
 * Runs the built API and a worker, on a database and a task queue of their own. A database that is
 * given as `DATABASE_URL` is the caller's to drop.
 */
export async function startProduct(
  settings: NodeJS.ProcessEnv = {},
  { program, worker = true }: ProductOptions = {},
): Promise<Product> {
  const { temporalAddress } = testServers();
  const database =
    settings.DATABASE_URL === undefined
      ? await createTestDatabase()
      : { url: settings.DATABASE_URL, drop: () => Promise.resolve() };
  const fileDropRoot = await createScratchFolder();
  const taskQueue = `test-${randomUUID()}`;

  const env = {
    DATABASE_URL: database.url,
    TEMPORAL_ADDRESS: temporalAddress,
    TEMPORAL_TASK_QUEUE: taskQueue,
    PREPROCESSOR_SECRET_KEY: 'the-test-rig-secret-key',
    PREPROCESSOR_FILE_DROP_ROOT: fileDropRoot,
    PORT: '0',
    ...settings,
  };

  let logs = '';

  function run(part: string): RunningCommand {
    return new RunningCommand([part], {
      env,
      program,
      onLine(line) {
        logs += `[${part}] ${line}\n`;
        if (!ROUTINE_LINE.test(line)) process.stderr.write(`[${part}] ${line}\n`);
      },
    });
  }

  const api = run('api');
  const workers: RunningCommand[] = [];

  async function startWorker(): Promise<void> {
    const worker = run('worker');
    workers.push(worker);
    await worker.waitFor(/The worker is ready/);
  }

  async function stopWorker(signal?: NodeJS.Signals): Promise<void> {
    await Promise.all(workers.splice(0).map((worker) => worker.stop(signal)));
  }

  async function stop(): Promise<void> {
    // Nothing is kept, so nothing need wait for an orderly stop.
    await Promise.all([api.stop('SIGKILL'), stopWorker('SIGKILL')]);
    await Promise.all([database.drop(), removeFolder(fileDropRoot)]);
  }

  try {
    const ready = api.waitFor(/"url":"([^"]+)","msg":"The API is ready"/);
    const [url] = await Promise.all([ready, worker && startWorker()]);

    return {
      url,
      databaseUrl: database.url,
      temporalAddress,
      taskQueue,
      adminPassword: ADMIN_PASSWORD,
      fileDropRoot,
      logs: () => logs,
      stopApi: () => api.stop(),
      stopWorker,
      startWorker,
      workerPid: () => workers[0]?.pid,
      isRunning: () => api.running && workers.length === 1 && workers.every((it) => it.running),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
