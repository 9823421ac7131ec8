import { PASSWORD } from './support/api-user';
import { approveToLedger, InvoiceForm } from './support/manual-invoice';
import { expect, test } from './support/portal-test';

test('the checklist leads the first admin to a finalised batch', async ({
  openPortal,
  product,
}) => {
  const admin = await openPortal();
  const { page } = admin;
  const checklist = page.getByRole('link', { name: 'Getting started' });
  const group = (name: string) => page.getByRole('group', { name, exact: true });
  const nextStep = page.locator('[aria-current=step]');

  async function take(way: string) {
    await checklist.click();
    await nextStep.getByRole('link', { name: way }).click();
  }

  await admin.signIn('admin', product.adminPassword);
  await expect(nextStep).toContainText('Name your organisation');
  await expect(checklist).toContainText('0 of 6');
  await admin.expectAccessible();

  await take('Set name, time zone and currency');
  await expect(admin.field('Currency')).toHaveValue('AUD');
  await admin.fill({ Name: 'Example Transit', Currency: 'NZD' });
  await admin.field('Time zone').selectOption('Pacific/Auckland');
  await admin.press('Save');
  await expect(page.getByRole('banner')).toContainText('Example Transit');

  await take('Add a user');
  await admin.fill({ Name: 'First reviewer', Username: 'reviewer', Password: PASSWORD });
  await page.getByLabel('Reviewer').check();
  await admin.press('Add user');
  await expect(page.getByRole('heading', { name: 'First reviewer' })).toBeVisible();

  await take('See the users');
  await page.getByRole('link', { name: 'Admin', exact: true }).click();
  await expect(admin.field('Username')).toHaveValue('admin');
  await page.getByLabel('Keyer').check();
  await admin.press('Save');
  await expect(admin.itemsOf('History').first()).toContainText('Changed the user');

  await take('Add a customer');
  await admin.fill({ Name: 'Metro' });
  await admin.press('Add customer');
  await expect(page.getByRole('heading', { name: 'Metro' })).toBeVisible();

  await take('Set up an invoice to key');
  await admin.fill({ Name: 'Example Utility' }, group('Supplier'));
  await group('Service type').getByLabel('New', { exact: true }).check();
  await admin.fill({ Name: 'Electricity' }, group('Service type'));
  await admin.fill({ Identifier: 'M-1', Name: 'Depot meter' }, group('Service 1'));
  await admin.pick('Customer', 'Metro');
  await admin.press('Start keying');

  const form = new InvoiceForm(admin);
  await admin.batch.keyInvoice('E-1', '30/11/26', '110', '10');
  await expect(checklist).toContainText('4 of 6');
  await form.cell('Amount', 1).click();
  await form.type('100\t');
  await admin.batch.submit();
  const id = new URL(page.url()).pathname.split('/')[2];

  await checklist.click();
  await expect(nextStep).toContainText('Have it approved');

  const reviewer = await openPortal();
  await reviewer.signIn('reviewer', PASSWORD);
  await expect(reviewer.navigation).toBeVisible();
  expect(await approveToLedger(reviewer, { id })).toEqual([['Metro', 'M-1', '100.00', '10.00']]);

  await expect(page.getByRole('status').filter({ hasText: 'is in the ledger' })).toBeVisible();
  await expect(checklist).toBeHidden();
  await admin.expectAccessible();

  await page.goto('/');
  await expect(page).toHaveURL(/\/inbox/);
});
