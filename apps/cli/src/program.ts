import { Command } from 'commander';
import { version } from '../../../package.json';

// Each action imports its own code, so that `inspect` and `price` never load a server's.
export const program = new Command('preprocessor')
  .description("A billing back office: suppliers' charges in, approved ledger entries out.")
  .version(version)
  .showHelpAfterError('Add --help to see what the command takes.');

program
  .command('start')
  .description('run the API, portal and worker, with embedded Postgres and Temporal if need be')
  .option('--demo', 'load made-up companies and offer one-click sign-in, on loopback only')
  .option('--data <dir>', 'the data folder (default: .preprocessor/data, or .preprocessor/demo)')
  .option('--port <n>', "the portal's port (default: PORT, or 4300)")
  .option('--temporal-ui <n>', "serve the embedded Temporal's web UI on this loopback port")
  .action(async (options: { demo?: true; data?: string; port?: string; temporalUi?: string }) => {
    const { start } = await import('./commands/start');
    await start(options);
  });

program
  .command('api')
  .description('run the API and portal alone, on DATABASE_URL and TEMPORAL_ADDRESS')
  .action(async () => {
    const { api } = await import('./commands/api');
    await api();
  });

program
  .command('worker')
  .description('run a worker alone, on DATABASE_URL and TEMPORAL_ADDRESS')
  .action(async () => {
    const { worker } = await import('./commands/worker');
    await worker();
  });

program
  .command('migrate')
  .description('bring the database at DATABASE_URL up to date')
  .action(async () => {
    const { migrateCommand } = await import('./commands/migrate');
    await migrateCommand();
  });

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
  .option('--lines <n>', "how many lines with usage make up each quantity, for the plan's perLine")
  .option('--json', 'print a JSON array')
  .action(
    async (planFile: string, quantities: string[], options: { lines?: string; json?: true }) => {
      const { price } = await import('./price/price');
      process.exitCode = await price(planFile, quantities, options);
    },
  );

program
  .command('verify')
  .description('check the invariants of the whole ledger; exit 1 if one is broken')
  .option('--data <dir>', 'the data folder, unless DATABASE_URL is set (default: as for start)')
  .option('--demo', "check the demo's data folder")
  .action(async (options: { demo?: true; data?: string }) => {
    const { verifyCommand } = await import('./commands/verify');
    await verifyCommand(options);
  });

program
  .command('reset-admin')
  .description('give the user admin a new password, and print it')
  .option('--data <dir>', 'the data folder, unless DATABASE_URL is set (default: as for start)')
  .option('--demo', "use the demo's data folder")
  .action(async (options: { demo?: true; data?: string }) => {
    const { resetAdminCommand } = await import('./commands/reset-admin');
    await resetAdminCommand(options);
  });
