import {
  batchInKeying,
  carrierFile,
  finalise,
  INVOICE,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { expect, test } from './support/portal-test';

test("one search gives a phone's cost, which leads down to its charge", async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);
  const keying = await apiAs('keyer');
  const file = carrierFile('data.csv', '0491570006,03/11/2026,DATA,3072,MB,4.00');
  const invoice = { ...INVOICE, total: '4.40', tax: '0.40' };
  await finalise(
    await apiAs('reviewer'),
    await submitWith(keying, await batchInKeying(keying, file), invoice),
  );

  async function searchAs(role: string) {
    const portal = await signInAs(role);
    await expect(portal.navigation).toBeVisible();
    await portal.page.keyboard.press('ControlOrMeta+k');
    await portal.dialog.getByRole('combobox').fill('0491 570 006');
    await portal.page.keyboard.press('Enter');
    return portal;
  }

  await expect((await searchAs('keyer')).page).toHaveURL(/\/setup\/services\//);

  const { page, batch } = await searchAs('supervisor');
  const sixMonths = page.locator('.figures > div', { hasText: 'Cost over 6 months' });
  await expect(sixMonths).toContainText('Revenue 10.00, margin 6.00');
  await sixMonths.getByRole('link', { name: '4.00' }).click();

  await expect(page.getByRole('heading', { name: 'Ledger June to November 2026' })).toBeVisible();
  await page.getByRole('link', { name: '10.00', exact: true }).click();
  await expect(page.getByRole('table', { name: 'Working' })).toBeVisible();

  await page.getByRole('link', { name: /^Batch 1/ }).click();
  await batch.openTab('By customer');
  await page.getByRole('table', { name: 'Totals by customer' }).getByRole('link').click();
  await expect(page.getByText('A shared one is shown whole.')).toBeVisible();
  await expect(page.getByRole('table', { name: 'Charges' })).toContainText('0491570006');
});
