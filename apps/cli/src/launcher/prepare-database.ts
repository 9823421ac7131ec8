import { prepareInstallation } from '@preprocessor/api';
import { migrate } from '@preprocessor/database';
import type { Settings } from '../settings';

/** Brings the schema up to date and, on an empty database, creates `admin`. */
export async function prepareDatabase(
  databaseUrl: string,
  settings: Settings,
  { demo }: { demo: boolean },
): Promise<string[]> {
  const applied = await migrate(databaseUrl).catch((cause: unknown) => {
    throw new Error('The database could not be brought up to date.', { cause });
  });

  const { generatedAdminPassword } = await prepareInstallation(databaseUrl, {
    adminPassword: settings.PREPROCESSOR_ADMIN_PASSWORD,
    demo,
  });

  // Printed at once, and not logged: no later failure or log level may hide it.
  if (generatedAdminPassword !== null) {
    console.log(`Created the user admin. Its password, shown only now: ${generatedAdminPassword}`);
  }

  return applied;
}
