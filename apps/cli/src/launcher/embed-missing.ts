import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { startPostgres } from '../embedded/postgres/start-postgres';
import { storedSecret } from '../embedded/stored-secret';
import { findTemporalCli } from '../embedded/temporal/find-cli';
import { startTemporal } from '../embedded/temporal/start-temporal';
import type { Settings } from '../settings';
import type { Lifetime } from './lifetime';

/** Supplies, from the data folder, each server and setting that the environment leaves out. */
export async function embedMissing(
  lifetime: Lifetime,
  settings: Settings,
  { dataFolder, uiPort }: { dataFolder: string; uiPort?: number },
) {
  async function postgres(): Promise<string> {
    return (await lifetime.hold(() => startPostgres(dataFolder, console.log))).url;
  }

  async function temporal(): Promise<string> {
    const cli = await findTemporalCli(settings, console.log, lifetime.signal);
    const options = { cli, namespace: settings.TEMPORAL_NAMESPACE, uiPort };

    return (await lifetime.hold(() => startTemporal(dataFolder, options, console.log))).address;
  }

  async function fileDropRoot(): Promise<string> {
    const folder = join(dataFolder, 'file-drop');
    await mkdir(folder, { recursive: true });

    return folder;
  }

  const [DATABASE_URL, TEMPORAL_ADDRESS] = await Promise.all([
    settings.DATABASE_URL ?? postgres(),
    settings.TEMPORAL_ADDRESS ?? temporal(),
  ]);

  return {
    ...settings,
    DATABASE_URL,
    TEMPORAL_ADDRESS,
    PREPROCESSOR_SECRET_KEY:
      settings.PREPROCESSOR_SECRET_KEY ?? (await storedSecret(join(dataFolder, 'secret-key'))),
    PREPROCESSOR_FILE_DROP_ROOT: resolve(
      settings.PREPROCESSOR_FILE_DROP_ROOT ?? (await fileDropRoot()),
    ),
  };
}
