import { join } from 'node:path';

import { claimDataFolder } from '../../apps/cli/src/embedded/data-folder';
import { startPostgres } from '../../apps/cli/src/embedded/postgres/start-postgres';
import { runProgram } from '../../apps/cli/src/embedded/run-program';
import { findTemporalCli } from '../../apps/cli/src/embedded/temporal/find-cli';
import { startTemporal } from '../../apps/cli/src/embedded/temporal/start-temporal';
import { Lifetime } from '../../apps/cli/src/launcher/lifetime';
import { readSettings } from '../../apps/cli/src/settings';
import { createDatabase, giveUpDurability, TEMPLATE } from './database';
import { RunningCommand, WORKSPACE } from './running-command';
import { createScratchFolder, removeFolder } from './scratch-folder';
import { ADMIN_PASSWORD } from './test-servers';
import { rehashCheaply } from './users';

/** Starting is routine here. A server that dies during a run is worth a line. */
function reportTrouble(message: string): void {
  if (!/^(Starting|Creating) /.test(message)) console.error(message);
}

async function startAll(lifetime: Lifetime, durable: boolean): Promise<void> {
  const folder = await createScratchFolder();
  await lifetime.hold(() => Promise.resolve({ stop: () => removeFolder(folder) }));
  await lifetime.hold(() => claimDataFolder(folder));

  const cli = await findTemporalCli(readSettings(), console.error);
  const [postgres, temporal] = await Promise.all([
    lifetime.hold(() => startPostgres(folder, reportTrouble)),
    lifetime.hold(() =>
      startTemporal(folder, { cli, namespace: 'default', inMemory: !durable }, reportTrouble),
    ),
    // Tests run the built command, which must not lag behind the source.
    process.env.TEST_SKIP_BUILD ??
      runProgram(process.execPath, [join(WORKSPACE, 'tools', 'build-server.mjs')]),
  ]);

  process.env.TEST_POSTGRES_URL = postgres.url;
  process.env.TEST_TEMPORAL_ADDRESS = temporal.address;
  process.env.TEST_TEMPORAL_CLI = cli.file;

  if (!durable) await giveUpDurability();

  const template = await createDatabase(TEMPLATE, 'template0');
  const env = { DATABASE_URL: template.url, PREPROCESSOR_ADMIN_PASSWORD: ADMIN_PASSWORD };
  await new RunningCommand(['migrate'], { env }).succeeded();
  await rehashCheaply(template.url, 'admin', ADMIN_PASSWORD);
}

/**
 * Starts one Postgres and one Temporal for a whole run of tests, and answers how to stop them.
 * Unless `durable`, neither waits for the disk.
 */
export default async function startServers({ durable = false } = {}): Promise<
  () => Promise<unknown>
> {
  const lifetime = new Lifetime();

  try {
    await startAll(lifetime, durable);
  } catch (error) {
    await lifetime.end();
    throw error;
  }

  return () => lifetime.end();
}
