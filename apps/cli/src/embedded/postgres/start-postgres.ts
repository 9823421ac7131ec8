import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Client } from 'pg';
import { recordPath } from '../data-folder';
import { LOOPBACK } from '../ports';
import { runningProcess } from '../process-record';
import { readSecret, storedSecret } from '../stored-secret';
import { type Report, SupervisedServer } from '../supervised-server';
import { chooseAccount, run, type RunAs } from './account';
import { findPostgresPrograms } from './programs';

/** Durability is left at Postgres's defaults: `fsync` and `synchronous_commit` are on. */
const SETTINGS = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  max_connections: '200',
  shared_buffers: '256MB',
  work_mem: '32MB',
  maintenance_work_mem: '256MB',
  // Room for a large COPY between checkpoints.
  wal_buffers: '16MB',
  max_wal_size: '4GB',
  random_page_cost: '1.1',
  // A query whose client was killed would otherwise hold its locks until it ends.
  client_connection_check_interval: '1s',
};

function layout(dataFolder: string) {
  const folder = join(dataFolder, 'postgres');

  return { folder, cluster: join(folder, 'cluster'), passwordFile: join(folder, 'password') };
}

function urlOf(password: string, port: number): string {
  return `postgres://preprocessor:${password}@${LOOPBACK}:${port}/postgres`;
}

export function hasEmbeddedPostgres(dataFolder: string): boolean {
  return existsSync(layout(dataFolder).cluster);
}

/** The address of the folder's Postgres, if some launcher has it running. */
export async function runningPostgresUrl(dataFolder: string): Promise<string | undefined> {
  const port = (await runningProcess(recordPath(dataFolder, 'postgres')))?.port;
  if (port === undefined) return undefined;

  return urlOf(await readSecret(layout(dataFolder).passwordFile), port);
}

/** The cluster is made beside its place and moved in, so an interrupted first start leaves none. */
async function createCluster(dataFolder: string, programs: string, runAs: RunAs): Promise<void> {
  const { folder, cluster, passwordFile } = layout(dataFolder);
  const draft = join(folder, 'draft');
  await rm(draft, { recursive: true, force: true, maxRetries: 10 });

  await run(
    runAs(join(programs, 'initdb'), [
      `--pgdata=${draft}`,
      '--username=preprocessor',
      `--pwfile=${passwordFile}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      // Unicode case rules with an order that no upgrade of the host's libraries can change.
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ]),
  );

  await rename(draft, cluster);
}

export async function startPostgres(
  dataFolder: string,
  report: Report,
): Promise<{ url: string; stop(): Promise<void> }> {
  const { folder, cluster, passwordFile } = layout(dataFolder);
  await mkdir(folder, { recursive: true, mode: 0o700 });

  const password = await storedSecret(passwordFile);
  const programs = await findPostgresPrograms();
  const runAs = await chooseAccount(programs, folder);

  if (!existsSync(cluster)) {
    report('Creating the database...');
    await createCluster(dataFolder, programs, runAs);
  }

  const definition = {
    name: 'Postgres',

    async prepare(port: number) {
      // Postgres would take a zombie, or a stranger that has the old id, for a running server.
      await rm(join(cluster, 'postmaster.pid'), { force: true });

      const settings = Object.entries(SETTINGS).map(([name, value]) => `--${name}=${value}`);
      return runAs(join(programs, 'postgres'), ['-D', cluster, '-p', `${port}`, ...settings]);
    },

    async connect(port: number) {
      const client = new Client({
        connectionString: urlOf(password, port),
        connectionTimeoutMillis: 5000,
      });
      client.on('error', () => undefined);

      await client.connect();
      await client.end();
    },
  };

  report('Starting Postgres...');
  const server = new SupervisedServer(definition, dataFolder, report);
  await server.start();

  return { url: urlOf(password, server.port), stop: () => server.stop() };
}
