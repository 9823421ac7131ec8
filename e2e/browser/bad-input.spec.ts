import { PASSWORD } from './support/api-user';
import {
  addService,
  batchInKeying,
  carrierFile,
  INVOICE,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { expect, test } from './support/portal-test';

test.beforeEach(async ({ admin }) => {
  await setUpCarrier(admin, { requireInvoice: true });
  await addService(admin, '0491570313', 'MOBILE', { TRAMS: '100' });
});

test('what cannot be read is named beside its field, and a wrong total stops the batch', async ({
  apiAs,
  signInAs,
}) => {
  const batch = await batchInKeying(await apiAs('keyer'));
  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);

  await keyer.batch.keyInvoice('', '31/11/2026', '21S.85', '19.625');
  await keyer.press('Submit for review');
  await expect(keyer.field('Invoice number')).toBeFocused();
  await expect(keyer.field('Invoice number')).toHaveAccessibleDescription('This is required.');
  await expect(keyer.field('Invoice date')).toHaveAccessibleDescription(/"31\/11\/2026" is not a/);
  await expect(keyer.field('Total with GST')).toHaveAccessibleDescription(/"21S.85" is not a/);
  await expect(keyer.field('Of which GST')).toHaveAccessibleDescription(/part of a cent/);
  await keyer.expectAccessible();

  await keyer.batch.keyInvoice('C-1001', '30/11/2026', '251.85', '19.62');
  await expect(keyer.batch.controlTotal).toContainText(/Difference\s*36\.00/);
  await keyer.press('Submit for review');
  await expect(keyer.page.getByRole('alert')).toContainText('Mend the errors');
  await expect(keyer.batch.problem('the lines add up to 196.23')).toBeVisible();

  await keyer.fill({ 'Total with GST': '215.85' });
  await keyer.batch.submit();
});

test('an unreadable row, the wrong role and a missing batch are each explained', async ({
  apiAs,
  signInAs,
}) => {
  const file = carrierFile(
    'smudged.csv',
    '0491570006,01/11/2026,RENTAL,1,month,25.00',
    '0491570156,01/11/2026,RENTAL,1,month,2S.00',
  );
  const batch = await batchInKeying(await apiAs('keyer'), file);
  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);

  const problem = keyer.batch.problem('"2S.00"');
  await expect(problem).toContainText('smudged.csv');
  await expect(problem).toContainText(/row 3/i);
  await expect(problem).toContainText('Amount');

  await expect(keyer.navigation.getByRole('link', { name: 'Ledger' })).toBeHidden();

  await keyer.page.goto('/ledger');
  await expect(keyer.page.getByRole('alert')).toContainText('reviewer');

  await keyer.batch.open({ id: '00000000-0000-4000-8000-000000000000' });
  await expect(keyer.page.getByRole('alert')).toContainText('batch');
  await keyer.expectAccessible();
});

test('typing survives a reload, an edit by someone else and an expired sign-in', async ({
  apiAs,
  signInAs,
}) => {
  const colleague = await apiAs('keyer', 'supervisor');
  const batch = await batchInKeying(colleague);
  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);

  const drafted = keyer.page.waitForResponse(
    (response) => response.request().postData()?.includes('30 Nob') ?? false,
  );
  await keyer.fill({ 'Invoice number': 'C-1001', 'Invoice date': '30 Nob' });
  await drafted;
  await keyer.page.reload();
  await expect(keyer.field('Invoice number')).toHaveValue('C-1001');
  await expect(keyer.field('Invoice date')).toHaveValue('30 Nob');

  const invoice = { ...INVOICE, number: 'THEIRS' };
  await colleague.patch(`/batches/${batch.id}`, { revision: batch.revision, invoice });
  await expect(keyer.page.getByText('Someone else has saved other values')).toBeVisible();
  await expect(keyer.field('Invoice number')).toHaveValue('C-1001');

  await keyer.batch.keyInvoice('C-1001', '30 Nov 2026', '215.85', '19.62');
  await keyer.expireSignInAtNext('PATCH');
  await keyer.field('Of which GST').press('Enter');
  await expect(keyer.dialog).toContainText('Your sign-in has expired');
  await keyer.expectAccessible();
  await keyer.answer('Sign in and continue', { Password: PASSWORD });

  await keyer.batch.expectStatus('In review');
  expect((await colleague.batchIn('review', batch.id)).invoice).toEqual(INVOICE);
});

test('a stale revision is explained, and what was typed can be sent again', async ({
  apiAs,
  signInAs,
}) => {
  const colleague = await apiAs('keyer', 'supervisor');
  const batch = await batchInKeying(colleague);
  const keyer = await signInAs('keyer');

  // With live updates held back, the page keeps the revision that it loaded.
  await keyer.page.route('**/api/events', () => undefined);
  await keyer.batch.open(batch);
  await keyer.batch.openTab('Adjustments');
  await keyer.press('Add an adjustment');
  await keyer.pick('Service', 'L-00042');
  await keyer.fill({ Amount: '5', Reason: 'Late fee' });

  await colleague.patch(`/batches/${batch.id}`, { revision: batch.revision, invoice: INVOICE });
  await keyer.press('Save adjustment');
  await expect(keyer.dialog.getByRole('alert')).toContainText('Someone else changed this');

  await keyer.answer('Save adjustment');
  await expect(keyer.figure('Cost')).toHaveText('201.23');
});

test('live updates that fall silent are reconnected, and show what was missed', async ({
  apiAs,
  signInAs,
}) => {
  const colleague = await apiAs('keyer', 'supervisor');
  const batch = await batchInKeying(colleague);
  const keyer = await signInAs('keyer');

  let connections = 0;
  await keyer.page.route('**/api/events', async (route) => {
    if (++connections > 1) await route.continue();
  });
  await keyer.page.clock.install();
  await keyer.batch.open(batch);
  await expect.poll(() => connections).toBe(1);

  await submitWith(colleague, batch, INVOICE);
  await keyer.page.clock.fastForward(15_000);
  await keyer.batch.expectStatus('Keying');
  expect(connections).toBe(1);

  await keyer.page.clock.fastForward(25_000);
  await expect.poll(() => connections, { timeout: 5000 }).toBe(2);
  await keyer.batch.expectStatus('In review');
});
