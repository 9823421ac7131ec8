import { resetAdmin } from '@preprocessor/api';
import { type FolderOptions, runOnDatabase } from '../launcher/open-database';

export function resetAdminCommand(options: FolderOptions): Promise<never> {
  return runOnDatabase(options, async (databaseUrl) => {
    console.log(`The new password of admin, shown only now: ${await resetAdmin(databaseUrl)}`);

    return 0;
  });
}
