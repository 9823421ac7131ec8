import type { Batch, BatchType } from '@preprocessor/contracts';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { Client } from 'pg';

import { createTestDatabase } from '../rig/database';
import type { ApiUser } from './support/api-user';
import type { Portal } from './support/portal';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

async function addOwnServices(admin: ApiUser, names: Record<string, string>) {
  await admin.post('/customers', { code: 'METRO', name: 'Metro' });
  await admin.post('/service-types', { code: 'NETWORK', name: 'Network', taxCode: 'GST' });

  for (const [identifier, name] of Object.entries(names)) {
    await admin.post('/services', {
      identifier,
      name,
      serviceType: 'NETWORK',
      activeFrom: '2026-01-01',
      allocations: [{ from: '2026-01', customer: 'METRO', percent: '100' }],
    });
  }
}

async function runNow(portal: Portal, batchType: string, period: string) {
  await new SetUpScreen(portal).open('Batch types', batchType);
  await portal.field('Month to run').selectOption(period);
  await portal.press('Run now');
}

const changesIn = async (portal: Portal) =>
  (await portal.rowsOf('Changes since last month')).map((row) => row.slice(0, 4));

test('stored charges are prorated, reconciled and caught up', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await addOwnServices(admin, { 'FIBRE-7': 'Fibre pair', 'RACK-12': 'Rack' });
  await admin.post('/batch-types', { code: 'STORED', name: 'Leases', input: 'automatic-stored' });
  const keyer = await signInAs('keyer');
  const reviewer = await signInAs('reviewer');
  const register = new SetUpScreen(keyer);

  async function post() {
    await keyer.batch.submit();
    await reviewer.page.goto(keyer.page.url());
    await expect.poll(() => changesIn(reviewer)).toEqual(await changesIn(keyer));
    await expect(reviewer.button('Add a stored charge')).toBeHidden();

    const { id, task, revision } = await admin.get<Batch>(new URL(keyer.page.url()).pathname);
    const data = { revision, acknowledgeWarnings: true };
    await (await apiAs('reviewer')).post(`/tasks/${task!.id}/approve`, data);
    await admin.batchIn('finalised', id);
  }

  await keyer.goTo('Stored charges');
  await register.follow('Import');
  await register.chooseFile(
    'Choose a file',
    'charges.csv',
    'Code,Description,Batch type,Service,From,Price',
    'RACK-12,Rack,STORED,RACK-12,01/10/2026,1200.00',
  );
  await keyer.press('Import 1 stored charge');
  await expect(keyer.page).toHaveURL(/\/stored-charges$/);

  await runNow(keyer, 'Leases', '2026-10');
  await keyer.batch.expectStatus('Keying');
  await expect.poll(() => changesIn(keyer)).toEqual([['New', 'Rack', '–', '1,200.00']]);
  await post();

  await keyer.goTo('Stored charges');
  await register.follow('New stored charge');
  await keyer.field('Batch type').selectOption('Leases');
  await keyer.pick('Service', 'FIBRE-7');
  await expect(keyer.field('Code')).toHaveValue('FIBRE-7');
  await keyer.fill({ 'Date of price 1': '8/11/2026', 'Price 1': '3950' });
  await keyer.field('Month to show').selectOption('2026-11');
  await expect(keyer.page.getByRole('group', { name: 'What it bills' })).toContainText(
    /23 days at 3,950.00 a month.*Total for November 2026\s*3,028.33/,
  );
  await register.add('stored charge');

  await runNow(keyer, 'Leases', '2026-11');
  await keyer.batch.expectStatus('Keying');
  await keyer.pick('Change or end a charge', 'Rack');
  await keyer.press('Add a price change');
  await keyer.fill({ 'Date of price 2': '16/9/2026', 'Price 2': '1350' });
  await keyer.press('Save');
  await expect(keyer.field('Date of price 2')).toHaveAccessibleDescription(/after the one before/);
  await keyer.expectAccessible();
  await keyer.answer('Save', { 'Date of price 2': '16/11/2026' });

  await expect
    .poll(() => changesIn(keyer))
    .toEqual([
      ['Changed', 'Rack', '1,200.00', '1,275.00'],
      ['New', 'Fibre pair', '–', '3,028.33'],
    ]);
  await expect(keyer.figure('Preliminary revenue')).toHaveText('4,303.33');
  await post();

  const ledger = await admin.get<{ items: object[] }>('/ledger?period=2026-11');
  expect(ledger.items).toContainEqual(
    expect.objectContaining({ revenue: '3028.33', tax: '302.83' }),
  );

  // The fibre really ended on 22 November: 15 of 30 days is 1,975.00.
  await runNow(keyer, 'Leases', '2026-12');
  await keyer.press('Edit Fibre pair of FIBRE-7');
  await keyer.answer('Save', { 'Last day': '22/11/2026' });
  await keyer.press('Add a stored charge');
  await keyer.pick('Service', 'RACK-12');
  await expect(keyer.field('Code')).toHaveValue('RACK-12-2');
  await keyer.field('Billed').selectOption('Once');
  await keyer.answer('Add', { Description: 'New door', 'Price 1': '80' });

  await expect
    .poll(() => changesIn(keyer))
    .toEqual([
      ['Catch-up', 'Fibre pair', '–', '-1,053.33'],
      ['Changed', 'Rack', '1,275.00', '1,350.00'],
      ['Ended', 'Fibre pair', '3,028.33', '0.00'],
      ['New', 'New door', '–', '80.00'],
    ]);
});

test('a database source is tested, scheduled, run and retried', async ({
  admin: api,
  apiAs,
  signInAs,
}) => {
  const source = await createTestDatabase({ empty: true });
  const other = new Client(source.url);
  await other.connect();

  try {
    await other.query(`
      CREATE TABLE rent (site text, day date, dollars numeric);
      INSERT INTO rent VALUES ('SITE-1', '2026-10-31', 1), ('SITE-1', '2026-11-01', 100.10),
                              ('SITE-1', '2026-11-30', 20.25), ('SITE-1', '2026-12-01', 2)`);
    await addOwnServices(api, { 'SITE-1': 'Hilltop' });
    const url = new URL(source.url);
    const admin = await signInAs('admin');
    const setUp = new SetUpScreen(admin);
    const result = admin.page.getByRole('region', { name: 'Test' });

    await setUp.list('Batch types');
    await setUp.follow('New batch type');
    await admin.field('Input').selectOption('automatic-database');
    await admin.field('Comes from').selectOption({ label: 'A MySQL or MariaDB database' });
    await expect(admin.field('Port')).toHaveAttribute('placeholder', '3306');
    await expect(admin.field('CA certificate')).toBeVisible();
    await admin.field('Comes from').selectOption({ label: 'A PostgreSQL database' });
    await admin.field('Encryption').selectOption('off');
    await admin.fill({
      Name: 'Site rent',
      Host: url.hostname,
      Port: url.port,
      Database: url.pathname.slice(1),
      User: url.username,
      Password: decodeURIComponent(url.password) || 'not asked for',
      Query: 'SELECT site, day, dollars FROM rent WHERE day BETWEEN $1 AND $2',
      'On day': '2',
      At: '07:30',
      'Business days for review': '3',
    });
    await admin.field('Month to test').selectOption('2026-11');
    await admin.press('Save and test');
    await expect(result.getByRole('alert')).toContainText("Choose the query's columns");
    await expect(admin.field('Password')).toHaveValue('');
    await expect(admin.field('Password')).toHaveAccessibleDescription(/^Set on/);

    await admin.field('Service column').selectOption('site');
    await admin.field('Amount column').selectOption('dollars');
    await admin.press('Save and test');
    await expect(admin.figure('Lines')).toHaveText('2');
    await expect(admin.figure('Amount')).toHaveText('120.35');
    await admin.expectAccessible();

    const runs = admin.page.getByRole('region', { name: 'Next runs' });
    await expect(runs).toContainText('Day 2 at 07:30, for the month just ended');
    await expect(runs.getByRole('term')).toHaveText(Array(3).fill(/^2 \w{3} \d{4}, 07:30$/));
    await admin.press('Pause');
    await expect(runs).toContainText('Paused');
    await admin.fill({ 'On day': '3' });
    await setUp.save();

    expect(await api.get<BatchType>('/batch-types/SITE-RENT')).toMatchObject({
      source: { kind: 'postgres', columns: { service: 'site', amount: 'dollars' } },
      schedule: { day: 3, time: '07:30', month: 'previous', paused: true },
      expected: { everyMonths: 1, dueDay: 10 },
      keyingDays: 2,
      reviewDays: 3,
      secretSetAt: expect.any(String),
    });

    await other.query('ALTER TABLE rent RENAME TO moved');
    const supervisor = await signInAs('supervisor');
    await runNow(supervisor, 'Site rent', '2026-11');
    await supervisor.batch.expectStatus('Needs attention');
    await expect(supervisor.page.getByRole('alert')).toContainText('"rent" does not exist');

    // A mistyped site holds the batch in keying.
    await other.query(`
      ALTER TABLE moved RENAME TO rent;
      INSERT INTO rent VALUES ('SITE-l', '2026-11-15', 5)`);
    await supervisor.press('Retry');
    await supervisor.answer('Retry', { Reason: 'The table is back.' });
    await supervisor.batch.expectStatus('Keying');
    await supervisor.expectAccessible();

    await other.query(`UPDATE rent SET site = 'SITE-1'`);
    await supervisor.press('Pull again');
    await supervisor.answer('Pull again');
    await expect(supervisor.figure('Preliminary revenue')).toHaveText('125.35');

    await runNow(supervisor, 'Site rent', '2026-11');
    await expect(supervisor.page.getByRole('alert')).toContainText('already has batch 1');
    await (await apiAs('supervisor')).post('/periods/2025-01/close');
    await supervisor.field('Month to run').selectOption('2025-01');
    await expect(supervisor.page.getByText('January 2025 is closed')).toBeVisible();
    await supervisor.expectAccessible();

    await admin.press('Remove the saved password');
    await admin.answer('Remove');
    await expect(admin.field('Password')).toHaveAccessibleDescription(/^It is kept encrypted/);
    expect(await api.get('/batch-types/SITE-RENT')).toMatchObject({ secretSetAt: null });
  } finally {
    await other.end();
    await source.drop();
  }
});

test('a source’s failed attempts show as they happen, and a look in a file drop is answered', async ({
  admin,
  product,
  signInAs,
}) => {
  await addOwnServices(admin, { 'TRUNK-1': 'Trunk' });
  const definition = { kind: 'table', columns: { service: 'Trunk', amount: 'Amount' } };
  await admin.post('/formats', { code: 'CALLS', name: 'Calls', definition });
  await admin.post('/batch-types', {
    code: 'CALLS',
    name: 'Calls',
    input: 'automatic-file',
    format: 'CALLS',
    source: { kind: 'folder', folder: '.', pattern: '*.csv', settleSeconds: 0 },
  });

  const keyer = await signInAs('keyer');
  const nothingNew = keyer.page.getByText('No new file is ready');
  const drop = (name: string, row: string) =>
    writeFile(join(product.fileDropRoot, name), `Trunk,Amount\n${row}\n`);

  await test.step('a database that hangs up', async () => {
    const server = createServer((socket) => socket.destroy())
      .listen(0, '127.0.0.1')
      .unref();
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    await admin.post('/batch-types', {
      code: 'RENT',
      name: 'Rent',
      input: 'automatic-database',
      source: {
        kind: 'postgres',
        host: '127.0.0.1',
        port,
        database: 'rent',
        user: 'reader',
        query: 'SELECT $1::date, $2::date',
      },
    });

    await runNow(keyer, 'Rent', '2026-11');
    await expect(keyer.page.getByRole('region', { name: 'Workflow' })).toContainText(
      /Attempt [2-7].*Last failure.*database cannot be reached/,
    );
    await keyer.expectAccessible();

    await keyer.page.goto(new URL('/setup/batch-types/RENT', keyer.page.url()).href);
    const changes = keyer.page.getByRole('region', { name: 'Changes' });
    await expect(changes).toContainText('Business days for review');
    await expect(changes).not.toContainText('127.0.0.1');
    await expect(keyer.field('Host')).toHaveCount(0);
  });

  await runNow(keyer, 'Calls', '2026-11');
  await keyer.press('Look now');
  await expect(nothingNew).toBeVisible();
  await keyer.expectAccessible();

  // An unknown trunk holds the batch in keying.
  await drop('first.csv', 'TRUNK-9,10.00');
  await keyer.press('Look now');
  await keyer.batch.expectStatus('Keying');
  await expect(nothingNew).toBeHidden();
  await keyer.press('Look now');
  await expect(nothingNew).toBeVisible();
  await keyer.batch.expectStatus('Keying');

  await drop('second.csv', 'TRUNK-1,5.00');
  await keyer.press('Look now');
  await expect(keyer.figure('Preliminary revenue')).toHaveText('5.00');
});
