import {
  claimDataFolder,
  dataFolderPath,
  FolderInUse,
  requireReadable,
} from '../embedded/data-folder';
import {
  hasEmbeddedPostgres,
  runningPostgresUrl,
  startPostgres,
} from '../embedded/postgres/start-postgres';
import { readSettings } from '../settings';
import { type Lifetime, runToExit } from './lifetime';
import { ownerOtherThanRoot, rerunAs } from './run-as-owner';

export interface FolderOptions {
  data?: string;
  demo?: boolean;
}

/** Runs a command on the installation's database, and exits with its code. */
export async function runOnDatabase(
  options: FolderOptions,
  command: (databaseUrl: string) => Promise<number>,
): Promise<never> {
  const dataFolder = dataFolderPath(options);
  const owner = readSettings().DATABASE_URL ? undefined : await ownerOtherThanRoot(dataFolder);
  if (owner) return rerunAs(owner, dataFolder);

  return runToExit(
    async (lifetime) => command(await openDatabase(lifetime, options)),
    // A command that was cut short has not succeeded.
    { codeIfInterrupted: 130 },
  );
}

/** `DATABASE_URL`, or the folder's Postgres: the running launcher's, or one started for the command. */
async function openDatabase(lifetime: Lifetime, options: FolderOptions): Promise<string> {
  const { DATABASE_URL } = readSettings();
  if (DATABASE_URL !== undefined) return DATABASE_URL;

  const dataFolder = dataFolderPath(options);
  await requireReadable(dataFolder);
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
