import { setTimeout as sleep } from 'node:timers/promises';
import { listed } from '@preprocessor/billing';
import {
  connect,
  type Database,
  disconnect,
  query,
  requireCurrentSchema,
  sql,
} from '@preprocessor/database';
import type { MailOptions } from '@preprocessor/mail';
import { sourcesQueueOf } from '@preprocessor/workflows/protocol';
import { NativeConnection, type TLSConfig, Worker } from '@temporalio/worker';
import type { Logger } from 'pino';
import type { Registry } from 'prom-client';
import { activitiesFor } from './activities';
import { databaseAway } from './database-away';
import { reportSteps } from './report-steps';
import { RunningSteps } from './running-steps';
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
  mail?: MailOptions;
  logger: Logger;
  metrics: Registry;
  /** A step that makes no progress for this long fails the health check. */
  stallSeconds: number;
}

export interface RunningWorker {
  /** Rejects if the worker fails. */
  stopped: Promise<void>;
  /** Rejects unless the worker is taking work, getting on with it, and can reach Postgres. */
  checkHealth(): Promise<void>;
  stop(): Promise<void>;
}

/**
 * Each set of slots has a pool of 20 connections. An import holds one and borrows another, so fewer
 * slots than that can never all be waiting for each other.
 */
const SLOTS = { steps: 8, reads: 3, sources: 16 };

/** A source's query may rightly be silent for the whole of its time limit. */
const LONGEST_QUERY_SECONDS = 3600;

const CONNECT_ATTEMPTS = 15;

export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { temporal, logger } = options;
  installRuntime(logger);
  tuneHeap();

  const db = await connect(options.databaseUrl);
  await requireCurrentSchema(db);
  const sourcesDb = await connect(options.databaseUrl);
  const connection = await connectToTemporal(temporal);

  const report = reportSteps(logger, options.metrics);
  const steps = new RunningSteps(logger);
  const sourceSteps = new RunningSteps(logger);

  const slotsOn = (pool: Database, running: RunningSteps) => ({
    connection,
    namespace: temporal.namespace,
    activities: activitiesFor({
      db: pool,
      secretKey: options.secretKey,
      fileDropRoot: options.fileDropRoot,
      mail: options.mail,
    }),
    interceptors: { activity: [report, running.interceptor, databaseAway] },
    maxHeartbeatThrottleInterval: 2000,
    // A step that is cut off is rolled back, and run again by the next worker.
    shutdownForceTime: 10_000,
  });

  // Calls to other systems have a queue of their own, so that billing never waits for them.
  const workers = [
    await Worker.create({
      ...slotsOn(db, steps),
      taskQueue: temporal.taskQueue,
      workflowBundle: { codePath: options.workflowBundlePath },
      maxConcurrentActivityTaskExecutions: SLOTS.steps,
      maxConcurrentLocalActivityExecutions: SLOTS.reads,
      maxCachedWorkflows: 500,
      // A workflow that a dead worker had cached moves to another after this long.
      stickyQueueScheduleToStartTimeout: '2 seconds',
    }),
    await Worker.create({
      ...slotsOn(sourcesDb, sourceSteps),
      taskQueue: sourcesQueueOf(temporal.taskQueue),
      maxConcurrentActivityTaskExecutions: SLOTS.sources,
      maxConcurrentActivityTaskPolls: 2,
    }),
  ];
  const runs = workers.map((worker) => worker.run());
  const isRunning = (worker: Worker) => worker.getState() === 'RUNNING';

  async function checkHealth() {
    if (!workers.every(isRunning)) throw new Error('The worker is not taking work.');

    const { stallSeconds } = options;
    const stalled = [
      ...steps.stalledFor(stallSeconds),
      ...sourceSteps.stalledFor(stallSeconds + LONGEST_QUERY_SECONDS),
    ];
    if (stalled.length > 0)
      throw new Error(`No progress for ${stallSeconds} seconds in ${listed(stalled)}.`);

    await query(db, sql`SELECT 1`);
  }

  async function stop() {
    for (const worker of workers.filter(isRunning)) worker.shutdown();

    const endings = await Promise.allSettled(runs);
    if (endings.some(({ status }) => status === 'rejected')) return;

    await connection.close();
    await Promise.all([disconnect(db), disconnect(sourcesDb)]);
  }

  return { stopped: Promise.race(runs), checkHealth, stop };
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
