import type { BatchDetail } from '@preprocessor/contracts';

import type { ApiUser } from './support/api-user';
import { batchInKeying, carrierFile, COLUMNS, setUpCarrier } from './support/carrier-month';
import type { Portal } from './support/portal';
import { expect, test } from './support/portal-test';

const rental = (amount: string) => `L-00042,01/11/2026,RENTAL,1,month,${amount}`;

const readFilesWith = (admin: ApiUser, settings: object) =>
  admin.patch('/formats/CARRIER', {
    revision: 1,
    definition: { kind: 'table', columns: COLUMNS, ...settings },
  });

const details = ({ page }: Portal) => page.locator('pp-batch-facts');

test('an adjustment includes GST where the file does, unless it states its own', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);
  await readFilesWith(admin, { amountsIncludeTax: true });
  const batch = await batchInKeying(await apiAs('keyer'), carrierFile('a.csv', rental('110.00')));

  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);
  await expect(keyer.field('Total with GST')).toBeVisible();
  await expect(keyer.field('GST in AUD')).toBeHidden();

  await keyer.batch.openTab('Adjustments');
  await keyer.press('Add an adjustment');
  await expect(keyer.field('Amount')).toHaveAccessibleDescription('Including GST');
  await keyer.expectAccessible();
  await keyer.pick('Service', 'L-00042');
  await keyer.answer('Save adjustment', { Amount: '22', Reason: 'Call-out' });
  await expect(keyer.figure('Cost')).toHaveText('120.00');

  await keyer.page.getByRole('row', { name: 'Call-out' }).getByRole('button').click();
  await expect(keyer.field('GST')).toHaveValue('');
  await keyer.answer('Save adjustment', { GST: '0' });
  await expect(keyer.figure('Cost')).toHaveText('122.00');

  await test.step('a correction, by contrast, is before GST', async () => {
    await keyer.batch.openTab('Lines');
    await keyer.press('Change row 2');
    await keyer.page.getByRole('menuitem', { name: 'Correct' }).click();
    await expect(keyer.field('Amount')).toHaveAccessibleDescription('Excluding GST');
    await keyer.answer('Save correction', { Amount: '90', Reason: 'Agreed rate' });
    await expect(keyer.figure('Cost')).toHaveText('112.00');
  });
});

test('a foreign invoice’s GST is keyed in our currency, and is in the payable', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin, { currency: 'USD' });
  const batch = await batchInKeying(await apiAs('keyer'), carrierFile('a.csv', rental('200.00')));

  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);
  await keyer.batch.keyInvoice('US-1', '30 Nov 2026', '220.00', '20.00');
  await keyer.page.getByLabel('Exchange rate').fill('1.5');
  await keyer.fill({ 'GST in AUD': '30.85' });
  await keyer.expectAccessible();
  await keyer.batch.submit();

  await expect(details(keyer)).toContainText(/Payable\s*AUD\s*330\.85\s*of which GST\s*30\.85/);
});

test('files that state two invoices go to review with both', async ({ admin, apiAs, signInAs }) => {
  await setUpCarrier(admin, { requireInvoice: true });
  const place = (column: string) => ({ column });
  await readFilesWith(admin, {
    invoice: { number: place('No'), date: place('Date'), total: place('Due'), tax: place('GST') },
  });
  const stating = (name: string, row: string) => ({
    name,
    text: `${Object.values(COLUMNS).join()},No,Due,GST\n${row}\n`,
  });

  const api = await apiAs('keyer');
  const batch = await batchInKeying(api, stating('a.csv', `${rental('100')},C-1,110.00,10.00`));
  await api.upload(
    `/batches/${batch.id}/files`,
    stating('b.csv', `${rental('40')},C-2,44.00,4.00`),
  );
  await api.batchIn('keying', batch.id);

  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);
  await keyer.press('Override');
  await keyer.answer('Override', { Reason: 'Both are November’s' });
  await expect(keyer.page.getByRole('region', { name: 'Keying' })).toContainText(/C-1.*C-2/);
  await keyer.expectAccessible();
  await keyer.batch.submit();

  await expect(keyer.page.getByText('The lines agree with invoices C-1, C-2')).toBeVisible();
  await expect(details(keyer)).toContainText(/C-1.*C-2.*Payable\s*AUD\s*154\.00/);
  expect((await api.get<BatchDetail>(`/batches/${batch.id}`)).invoices).toHaveLength(2);
  await keyer.expectAccessible();
});
