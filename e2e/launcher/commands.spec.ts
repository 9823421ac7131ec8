import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import { createTestDatabase } from '../rig';
import { useLauncher } from './launch';

const launcher = useLauncher();

it('prints a long answer whole, and passes a negative quantity on', async () => {
  const plan = join(launcher.scratch, 'plan.json');
  await writeFile(plan, JSON.stringify({ model: 'markup', percent: '10' }));

  const command = launcher.run(['price', plan, '-20', ...Array(5000).fill('10'), '--json']);
  await command.succeeded();

  const prices = JSON.parse(command.output);
  expect(prices).toHaveLength(5001);
  expect(prices[0]).toMatchObject({ quantity: '-20', amount: '-22.00' });
});

it('migrates an empty database and shows the password once', async () => {
  const database = await createTestDatabase({ empty: true });
  const env = { DATABASE_URL: database.url, PREPROCESSOR_ADMIN_PASSWORD: '' };

  const first = launcher.run(['migrate'], { env });
  await first.succeeded();
  const second = launcher.run(['migrate'], { env });
  await second.succeeded();
  await database.drop();

  expect(first.output).toMatch(/shown only now: \S+\nApplied /);
  expect(second.output).toBe('The database is up to date.\n');
});

it.each(['api', 'worker', 'migrate'])('%s names the setting that it lacks', async (name) => {
  const command = launcher.run([name]);

  expect(await command.exited).toBe(1);
  expect(command.output).toMatch(/^DATABASE_URL must be set/);
});

it('does not verify a folder that holds no database', async () => {
  const command = launcher.run(['verify', '--data', launcher.data]);

  expect(await command.exited).toBe(1);
  expect(command.output).toContain(`There is no database in ${launcher.data}`);
});
