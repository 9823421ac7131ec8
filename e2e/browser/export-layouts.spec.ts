import { expect, test } from './support/portal-test';
import { postNovember, SetUpScreen } from './support/set-up-screen';

test('a layout is designed against its preview, and a chosen month is exported in it', async ({
  admin: api,
  apiAs,
  signInAs,
}) => {
  await postNovember(api, apiAs);
  const { revenue } = await api.get<{ revenue: string }>('/ledger/totals?period=2026-11');

  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  const preview = admin.page.getByRole('region', { name: 'Preview' });

  await setUp.list('Export layouts');
  await setUp.follow('New export layout');
  await admin.fill({ Name: 'Billing', 'Column 1 width': '2' });
  await expect(preview).toContainText('In row 1, column 1 (Customer code)');

  await admin.fill({ 'Column 1 width': '', 'Column 2 heading': 'MSN' });
  await admin.press('Move column 2 up');
  await admin.field('Separator').selectOption('Tab');
  await admin.field('Amounts').selectOption('123450 (cents)');
  await admin.press('Add a trailer field');
  await admin.fill({ 'Trailer field 1 text': 'END' });
  await admin.press('Add a trailer field');
  await admin.field('Trailer field 2 holds').selectOption('Revenue');

  const trailer = `END\t${revenue.replace('.', '')}`;
  await expect(preview).toContainText(trailer);
  await admin.expectAccessible();
  await setUp.add('export layout');

  const supervisor = await signInAs('supervisor');
  const dialog = supervisor.page.getByRole('dialog');

  await supervisor.page.goto('/month-end/exports?period=2026-12');
  await supervisor.press('Make export');
  await expect(dialog).toContainText('Entries of November 2026 are waiting too');
  await dialog.getByLabel('November 2026').check();
  await dialog.getByLabel('Layout').selectOption('Billing');
  await expect(dialog).toContainText('It takes November 2026');
  await supervisor.expectAccessible();
  await supervisor.answer('Make export');

  const lines = (await supervisor.download('export-1.csv')).trimEnd().split('\r\n');
  expect([lines[0], lines.at(-1)]).toEqual([
    'MSN\tCustomer code\tCharge type\tPeriod posted in\tRevenue\tTax',
    trailer,
  ]);
});
