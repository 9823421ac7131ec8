import { type FolderOptions, runOnDatabase } from '../launcher/open-database';
import { verify } from '../verify/verify';

export function verifyCommand(options: FolderOptions): Promise<never> {
  return runOnDatabase(options, verify);
}
