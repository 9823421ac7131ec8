import { Command } from 'commander';

import { version } from '../../../package.json';

// Each action imports its own code, so that `inspect` and `price` never load a server's.
export const program = new Command('preprocessor')
  .description("A billing back office: suppliers' charges in, approved ledger entries out.")
  .version(version)
  .showHelpAfterError('Add --help to see what the command takes.');
