import { claimDataFolder, dataFolderPath, FolderInUse } from '../embedded/data-folder';
import {
  hasEmbeddedPostgres,
  runningPostgresUrl,
  startPostgres,
} from '../embedded/postgres/start-postgres';
import { type Lifetime, runToExit } from '../launcher/lifetime';
import { readSettings } from '../settings';
import { verify } from '../verify/verify';

/** The folder's Postgres: the running launcher's, or else one started for this command. */
async function openEmbedded(lifetime: Lifetime, dataFolder: string): Promise<string> {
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

export function verifyCommand(options: { data?: string; demo?: boolean }): Promise<never> {
  const { DATABASE_URL } = readSettings();

  return runToExit(
    async (lifetime) =>
      verify(DATABASE_URL ?? (await openEmbedded(lifetime, dataFolderPath(options)))),
    // A check that was cut short has not passed.
    { codeIfInterrupted: 130 },
  );
}
