import type { BatchDetail } from '@preprocessor/contracts';

import {
  addService,
  batchInKeying,
  finalise,
  INVOICE,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { expect, test } from './support/portal-test';

test('a dispute is claimed, followed up, and written off in part', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);
  await addService(admin, '0491570313', 'MOBILE', { TRAMS: '100' });
  const keyer = await apiAs('keyer');
  const { id, revision } = await batchInKeying(keyer);
  const charge = { service: '0491570006', chargeType: 'RENTAL' };
  await keyer.post(`/batches/${id}/disputes`, { revision, ...charge, reason: 'Cancelled in May' });
  const bill = await submitWith(keyer, await keyer.get<BatchDetail>(`/batches/${id}`), INVOICE);
  await finalise(await apiAs('reviewer'), bill);

  const { timeZone } = await admin.get<{ timeZone: string }>('/organisation');
  const today = new Date().toLocaleDateString('en-CA', { timeZone });
  const supervisor = await signInAs('supervisor');
  const { page } = supervisor;

  await supervisor.goTo('Disputes');
  await expect
    .poll(async () => (await supervisor.rowsOf('Outstanding by supplier and age'))[0]?.slice(0, 6))
    .toEqual(['Example Carrier', '25.00', '–', '–', '–', '25.00']);
  expect(await supervisor.download('Claim as PDF')).toMatch(/^%PDF/);

  await page.getByRole('link', { name: '0491570006 RENTAL' }).click();
  await supervisor.press('Reference and follow-up');
  await supervisor.answer('Save', { 'Supplier’s reference': 'CASE-7', 'Follow up on': today });
  await supervisor.fill({ 'Add a comment': 'They will look into it' });
  await supervisor.press('Post comment');
  await expect(page.getByRole('listitem').getByText('They will look into it')).toBeVisible();
  await supervisor.expectAccessible();

  await supervisor.goTo('Disputes');
  await supervisor.field('Follow-up due').check();
  await expect(page).toHaveURL(/followUpDue=true/);
  await expect(page.getByRole('row', { name: /CASE-7.*Due/ })).toBeVisible();
  await supervisor.expectAccessible();

  await page.getByRole('button', { name: /Notices/ }).click();
  await page.getByRole('link', { name: /follow up dispute/ }).click();
  await supervisor.press('Write off');
  await expect(supervisor.field('Amount')).toHaveValue('25.00');
  await supervisor.answer('Send for review', { Amount: '10', Reason: 'Half a month was due' });
  await expect(page).toHaveURL(/\/batches\//);

  await page.goBack();
  await expect(page.getByRole('row', { name: /Written off.*Not yet posted 10.00/ })).toBeVisible();
});
