import { resetAdmin } from '@preprocessor/api';

import { runToExit } from '../launcher/lifetime';
import { type FolderOptions, openDatabase } from '../launcher/open-database';

export function resetAdminCommand(options: FolderOptions): Promise<never> {
  return runToExit(
    async (lifetime) => {
      const password = await resetAdmin(await openDatabase(lifetime, options));
      console.log(`The new password of admin, shown only now: ${password}`);

      return 0;
    },
    { codeIfInterrupted: 130 },
  );
}
