import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Connection } from '@temporalio/client';
import { msToTs } from '@temporalio/common/lib/time';
import { LOOPBACK } from '../ports';
import { type Report, SupervisedServer } from '../supervised-server';
import { cliEnvironment, type TemporalCli } from './find-cli';

/** The server's own default would forget a finished workflow's history after a day. */
const RETENTION = '90 days';

export interface TemporalOptions {
  cli: TemporalCli;
  namespace: string;
  /** The web UI has no sign-in, so it is served only when asked for. */
  uiPort?: number;
  /** For tests: nothing is written to disk, and a restart forgets every workflow. */
  inMemory?: boolean;
}

export async function startTemporal(
  dataFolder: string,
  { cli, namespace, uiPort, inMemory }: TemporalOptions,
  report: Report,
): Promise<{ address: string; stop(): Promise<void> }> {
  const folder = join(dataFolder, 'temporal');
  const store = [
    // The server never migrates its store, so each version has one of its own.
    `--db-filename=${join(folder, `temporal-${cli.version}.db`)}`,
    '--sqlite-pragma=journal_mode=WAL',
  ];

  const definition = {
    name: 'Temporal',

    async prepare(port: number) {
      await mkdir(folder, { recursive: true, mode: 0o700 });

      const args = [
        'server',
        'start-dev',
        `--ip=${LOOPBACK}`,
        `--port=${port}`,
        `--namespace=${namespace}`,
        ...(inMemory ? [] : store),
        uiPort === undefined ? '--headless' : `--ui-port=${uiPort}`,
      ];
      return { file: cli.file, args, options: { env: cliEnvironment() } };
    },

    async connect(port: number) {
      const connection = Connection.lazy({ address: `${LOOPBACK}:${port}`, interceptors: [] });
      const config = { workflowExecutionRetentionTtl: msToTs(RETENTION) };

      try {
        await connection.withDeadline(Date.now() + 5000, () =>
          connection.workflowService.updateNamespace({ namespace, config }),
        );
      } finally {
        await connection.close();
      }
    },
  };

  report('Starting Temporal...');
  const server = new SupervisedServer(definition, dataFolder, report);
  await server.start();

  return { address: `${LOOPBACK}:${server.port}`, stop: () => server.stop() };
}
