import { Command } from 'commander';

import { version } from '../../../package.json';

// Each action imports its own code, so that `inspect` and `price` never load a server's.
export const program = new Command('preprocessor')
  .description("A billing back office: suppliers' charges in, approved ledger entries out.")
  .version(version)
  .showHelpAfterError('Add --help to see what the command takes.');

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
