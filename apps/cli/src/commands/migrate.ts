import { prepareDatabase } from '../launcher/prepare-database';
import { readSettings, requireSetting } from '../settings';

export async function migrateCommand(): Promise<void> {
  const settings = readSettings();
  const databaseUrl = requireSetting(settings, 'DATABASE_URL');

  const applied = await prepareDatabase(databaseUrl, settings, { demo: false });

  for (const name of applied) console.log(`Applied ${name}`);
  console.log('The database is up to date.');
}
