import {
  batchInKeying,
  finalise,
  INVOICE,
  addService,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { expect, test } from './support/portal-test';

test('an admin sets up delivery, and a supervisor sees an export go', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);
  await addService(admin, '0491570313', 'MOBILE', { TRAMS: '100' });
  const keyer = await apiAs('keyer');
  const bill = await submitWith(keyer, await batchInKeying(keyer), INVOICE);
  await finalise(await apiAs('reviewer'), bill);

  const setUp = await signInAs('admin');
  await setUp.page.goto('/month-end/exports');
  await setUp.page.getByRole('link', { name: 'Set up delivery' }).click();
  await setUp.field('Deliver to').selectOption({ label: 'A folder' });
  await setUp.press('Save and test');
  await expect(setUp.page.getByText('It works')).toBeVisible();

  await (await apiAs('supervisor')).post('/exports', {});
  const portal = await signInAs('supervisor');
  await portal.page.goto('/month-end/exports');
  const deliveries = portal.page.getByRole('table', { name: 'Deliveries' });
  await expect(deliveries).toContainText('Delivered');

  await portal.press('Deliver again export 1');
  await portal.answer('Deliver');
  await expect(deliveries).toContainText('already has a file named');

  await portal.page.goto(`/month-end/statements?period=${bill.period}`);
  await expect(portal.page.getByRole('region', { name: 'Mail' })).toContainText(
    'No mail server is set up',
  );
});
