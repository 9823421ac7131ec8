import { setUpCarrier } from './support/carrier-month';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

const HEADINGS = 'Identifier,Service type,Supplier,Active from,Customer';

test.beforeEach(({ admin }) => setUpCarrier(admin));

test('an import names every bad row, and saves nothing until all are right', async ({
  signInAs,
}) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  const choose = (...rows: string[]) =>
    setUp.chooseFile('Choose a file', 'customers.csv', 'Code,Name,ABN', ...rows);

  await setUp.list('Customers');
  await setUp.follow('Import');

  await choose('PORTS,Ports,', 'BUSES,,', 'METRO,Metro Rail,123');
  await expect
    .poll(() => admin.rowsOf('Errors'))
    .toEqual([
      ['3', 'Name', 'This is required.', 'Leave out'],
      ['4', 'ABN', 'Found "123". An ABN has 11 digits.', 'Leave out'],
    ]);
  await expect(admin.page.getByRole('button', { name: /^Import/ })).toHaveCount(0);
  await admin.expectAccessible();

  await choose('PORTS,Ports,', 'TRAMS,Trams,', 'METRO,Metro Rail,');
  await expect
    .poll(() => admin.rowsOf('To change'))
    .toEqual([['4', 'METRO', 'Name: Metro → Metro Rail']]);
  await expect(admin.figure('To add')).toHaveText('1');
  await expect(admin.figure('Unchanged')).toHaveText('1');
  await admin.expectAccessible();

  await admin.press('Import 2 customers');
  await expect
    .poll(async () => (await admin.rowsOf('Customers')).map(([name]) => name))
    .toEqual(['Metro Rail', 'Ports', 'Regional', 'Trams']);

  expect(await admin.download('Export CSV')).toContain('PORTS,Ports,,Yes');
  expect(await admin.download('Export XLSX')).toMatch(/^PK/);
});

test('20,000 imported services can be paged, searched and picked', async ({ signInAs }) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  const identifiers = async () => (await admin.rowsOf('Services')).map(([first]) => first);
  const rows = Array.from(
    { length: 20_000 },
    (_, index) => `S-${10_000 + index},LINK,CARRIER,1/1/2026,TRAMS`,
  );

  await setUp.list('Services');
  await setUp.follow('Import');
  await setUp.chooseFile('Choose a file', 'services.csv', HEADINGS, ...rows);
  await admin.press('Import 20,000 services');
  await admin.page.waitForURL('/setup/services', { timeout: 120_000 });

  await admin.pick('Customer', 'Trams');
  await expect.poll(async () => (await identifiers())[0]).toBe('S-10000');
  await admin.press('Next');
  await expect.poll(async () => (await identifiers())[0]).toBe('S-10050');
  await admin.fill({ 'Search services': '29999' });
  await expect.poll(identifiers).toEqual(['S-29999']);

  await setUp.list('Price rules');
  await setUp.follow('New price rule');
  await admin.field('Applies to').selectOption('One service');
  await admin.pick('Service', 'S-27182');
  await admin.pick('Rate plan', 'PLUS-8');
  await setUp.add('price rule');
  await expect(admin.page.getByRole('heading', { name: 'S-27182, any charge type' })).toBeVisible();
});
