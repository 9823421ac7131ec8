import { runToExit } from '../launcher/lifetime';
import { type FolderOptions, openDatabase } from '../launcher/open-database';
import { verify } from '../verify/verify';

export function verifyCommand(options: FolderOptions): Promise<never> {
  return runToExit(
    async (lifetime) => verify(await openDatabase(lifetime, options)),
    // A check that was cut short has not passed.
    { codeIfInterrupted: 130 },
  );
}
