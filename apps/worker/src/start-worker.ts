import { connect, disconnect, query, requireCurrentSchema, sql } from '@preprocessor/database';
import { NativeConnection, Worker, type TLSConfig } from '@temporalio/worker';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Registry } from 'prom-client';
import { activitiesFor } from './activities';
import { databaseAway } from './database-away';
import { heartbeats } from './heartbeats';
import { reportSteps } from './report-steps';
import { installRuntime } from './temporal-runtime';
import { tuneHeap } from './tune-heap';

export interface WorkerOptions {
  databaseUrl: string;
  temporal: {
    address: string;
    namespace: string;
    taskQueue: string;
    tls?: TLSConfig | boolean;
    apiKey?: string;
  };
  workflowBundlePath: string;
  secretKey?: string;
  fileDropRoot?: string;
  logger: Logger;
  metrics: Registry;
}

export interface RunningWorker {
  /** Rejects if the worker fails. */
  stopped: Promise<void>;
  /** Rejects unless the worker is taking work and can reach Postgres. */
  checkHealth(): Promise<void>;
  stop(): Promise<void>;
}

/** An import holds two connections, so this stays under half of the database's pool. */
const ACTIVITIES_AT_ONCE = 8;
const CONNECT_ATTEMPTS = 15;

export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { temporal, logger } = options;
  installRuntime(logger);
  tuneHeap();

  const db = await connect(options.databaseUrl);
  await requireCurrentSchema(db);
  const connection = await connectToTemporal(temporal);

  const worker = await Worker.create({
    connection,
    namespace: temporal.namespace,
    taskQueue: temporal.taskQueue,
    workflowBundle: { codePath: options.workflowBundlePath },
    activities: activitiesFor({
      db,
      secretKey: options.secretKey,
      fileDropRoot: options.fileDropRoot,
    }),
    interceptors: { activity: [reportSteps(logger, options.metrics), heartbeats, databaseAway] },
    maxConcurrentActivityTaskExecutions: ACTIVITIES_AT_ONCE,
    maxCachedWorkflows: 500,
    // A workflow that a dead worker had cached moves to another after this long.
    stickyQueueScheduleToStartTimeout: '2 seconds',
    // A step that is cut off is rolled back, and run again by the next worker.
    shutdownForceTime: '10 seconds',
  });

  const stopped = worker.run();

  async function checkHealth() {
    if (worker.getState() !== 'RUNNING') throw new Error('The worker is not taking work.');
    await query(db, sql`SELECT 1`);
  }

  async function stop() {
    if (worker.getState() === 'RUNNING') worker.shutdown();
    const drained = await stopped.then(
      () => true,
      () => false,
    );
    if (!drained) return;

    await connection.close();
    await disconnect(db);
  }

  return { stopped, checkHealth, stop };
}

/** The parts of a deployment start in any order, so Temporal is given a little time to appear. */
async function connectToTemporal({
  address,
  tls,
  apiKey,
}: WorkerOptions['temporal']): Promise<NativeConnection> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await NativeConnection.connect({ address, tls, apiKey });
    } catch (cause) {
      if (attempt === CONNECT_ATTEMPTS)
        throw new Error(`Temporal does not answer at ${address}.`, { cause });
      await sleep(1000);
    }
  }
}
