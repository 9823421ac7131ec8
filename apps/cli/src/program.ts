import { Command } from 'commander';

import { version } from '../../../package.json';

// Each action imports its own code, so that `inspect` and `price` never load a server's.
export const program = new Command('preprocessor')
  .description("A billing back office: suppliers' charges in, approved ledger entries out.")
  .version(version)
  .showHelpAfterError('Add --help to see what the command takes.');

program
  .command('inspect')
  .description('read a file as an import would; exit 1 if it has errors')
  .argument('<file>', 'the file to read')
  .option('--format <name|file.json>', 'a built-in format or a format file (default: a guess)')
  .option('--json', 'print one JSON object')
  .action(async (file: string, options: { format?: string; json?: true }) => {
    const { inspect } = await import('./inspect/inspect');
    process.exitCode = await inspect(file, options);
  });

program
  .command('price')
  .description('price quantities on a rate plan, with the steps')
  .argument('<plan.json>', 'the rate plan')
  .argument('<quantity...>', "quantities in the plan's unit")
  .option('--json', 'print a JSON array')
  .action(async (planFile: string, quantities: string[], options: { json?: true }) => {
    const { price } = await import('./price/price');
    process.exitCode = await price(planFile, quantities, options);
  });
