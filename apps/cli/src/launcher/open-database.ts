import { claimDataFolder, dataFolderPath, FolderInUse } from '../embedded/data-folder';
import {
  hasEmbeddedPostgres,
  runningPostgresUrl,
  startPostgres,
} from '../embedded/postgres/start-postgres';
import { readSettings } from '../settings';
import type { Lifetime } from './lifetime';

export interface FolderOptions {
  data?: string;
  demo?: boolean;
}

/** `DATABASE_URL`, or the folder's Postgres: the running launcher's, or one started for the command. */
export async function openDatabase(lifetime: Lifetime, options: FolderOptions): Promise<string> {
  const { DATABASE_URL } = readSettings();
  if (DATABASE_URL !== undefined) return DATABASE_URL;

  const dataFolder = dataFolderPath(options);
  if (!hasEmbeddedPostgres(dataFolder)) {
    throw new Error(
      `There is no database in ${dataFolder}. ` +
        'Name the folder with --data or --demo, or set DATABASE_URL.',
    );
  }

  try {
    await lifetime.hold(() => claimDataFolder(dataFolder));
  } catch (error) {
    const url = error instanceof FolderInUse ? await runningPostgresUrl(dataFolder) : undefined;
    if (url === undefined) throw error;

    return url;
  }

  return (await lifetime.hold(() => startPostgres(dataFolder, console.error))).url;
}
