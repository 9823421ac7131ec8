import type { BatchDetail, StoredCharge } from '@preprocessor/contracts';

import { batchInKeying, carrierFile, setUpCarrier } from './support/carrier-month';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

const [PHONE, SHARED] = ['0491570006', '0491570156'];

const APRIL = carrierFile(
  'april.csv',
  `${SHARED},01/04/2026,RENTAL,1,month,40.00`,
  `${PHONE},02/04/2026,CALLS,3,min,0.30`,
  `${PHONE},03/04/2026,CALLS,7,min,0.70`,
  `${PHONE},04/04/2026,CALLS,0,min,0.00`,
);

test('a batch is priced with another tax, a customer’s own price, a fee for each call and our own fee', async ({
  admin: api,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(api);
  const markup = { from: '2026-01', model: 'markup', percent: '5' };
  const minutes = {
    from: '2026-01',
    model: 'graduated',
    unit: 'min',
    bands: [{ upTo: null, unitPrice: '0.10' }],
  };
  await api.post('/rate-plans', { code: 'PLUS-5', name: 'Plus five', versions: [markup] });
  await api.post('/rate-plans', { code: 'CALLS', name: 'Calls', versions: [minutes] });
  await api.post('/price-rules', { serviceType: 'MOBILE', chargeType: 'CALLS', ratePlan: 'CALLS' });
  await api.post('/batch-types', { code: 'FEES', name: 'Our fees', input: 'automatic-stored' });

  const april = await batchInKeying(await apiAs('keyer'), APRIL, '2026-04');
  const admin = await signInAs('admin', 'keyer');
  const setUp = new SetUpScreen(admin);
  const { page } = admin;

  await test.step('the tax is VAT, at 15% in April alone', async () => {
    await admin.goTo('Organisation');
    await admin.fill({ 'Name of the tax': 'VAT' });
    await admin.press('Add a rate');
    await admin.field('Start of rate 2').selectOption('2026-04');
    await admin.press('Add a rate');
    await admin.field('Start of rate 3').selectOption('2026-04');
    await admin.fill({ 'Rate 2, in per cent': '15', 'Rate 3, in per cent': '20' });
    await admin.press('Save');
    await expect(page.getByText('Two rates start in the same month.')).toBeVisible();

    await admin.field('Start of rate 3').selectOption('2026-05');
    await setUp.save();
    await expect(page.getByText('What customers owe, with VAT.')).toBeVisible();
    await admin.expectAccessible();

    await setUp.list('Service types');
    await expect(page.getByText('VAT applies')).toHaveCount(2);
  });

  await test.step('Metro has its own markup on rentals', async () => {
    await page.goto('/setup/add/price-rules?serviceType=MOBILE');
    await expect(page.locator('datalist option')).toHaveCount(2);
    await expect(page.locator('datalist option').last()).toHaveAttribute('value', 'RENTAL');
    await admin.pick('Customer', 'Metro');
    await admin.fill({ 'Charge type': 'RENTAL' });
    await admin.pick('Rate plan', 'Plus five');
    await setUp.add('price rule');
    await admin.expectAccessible();

    await setUp.list('Price rules');
    await expect(setUp.link('Mobile for Metro, RENTAL')).toBeVisible();
  });

  await test.step('each call has a fee', async () => {
    await setUp.open('Rate plans', 'Calls');
    await admin.fill({
      'Fee for each line': '0.25',
      'Try a quantity, in min': '20',
      'Lines with usage': '4',
    });
    await expect
      .poll(async () => (await admin.rowsOf('Working')).at(-1))
      .toEqual(['Price', '3.00']);
    await admin.expectAccessible();
    await setUp.save();
  });

  await test.step('the batch follows all three', async () => {
    await admin.batch.open(april);
    await admin.fill({ 'Total with VAT': '47.15' });
    await expect(admin.field('Of which VAT')).toHaveValue('6.15');
    await expect
      .poll(() => admin.rowsOf('Charges'))
      .toEqual([
        [PHONE, 'CALLS', '10 min', '1.00', '1.50', '0.50'],
        [SHARED, 'RENTAL', '1 month', '40.00', '42.60', '2.60'],
      ]);
    await expect(page.getByRole('main')).not.toContainText('GST');

    await page.getByRole('link', { name: `${SHARED} RENTAL` }).click();
    await expect
      .poll(() => admin.rowsOf('Split'))
      .toEqual([
        ['Metro', '50%', '20.00', '21.00', '3.15'],
        ['Regional', '50%', '20.00', '21.60', '3.24'],
      ]);
    await expect(page.getByRole('main')).not.toContainText('GST');
  });

  await test.step('our own fee goes on the carrier’s phone', async () => {
    await page.goto('/stored-charges/add/charge');
    await admin.field('Batch type').selectOption({ label: 'Our fees' });
    await admin.pick('Service', PHONE);
    await expect(page.getByText('Our own fee on a supplier’s service.')).toBeVisible();
    await admin.fill({
      Description: 'Support',
      Code: 'SUPPORT',
      'Date of price 1': '1/4/2026',
      'Price 1': '12',
    });
    await admin.expectAccessible();
    await setUp.add('stored charge');
    expect((await api.get<StoredCharge>('/stored-charges/SUPPORT')).serviceSupplier).toBe(
      'CARRIER',
    );

    const keyer = await apiAs('keyer');
    const { id } = await keyer.post<BatchDetail>('/batches', {
      batchType: 'FEES',
      period: '2026-04',
    });
    await admin.batch.open(await keyer.batchIn('keying', id));
    await expect(admin.figure('Cost')).toHaveText('0.00');
    await expect(admin.figure('Preliminary revenue')).toHaveText('12.00');
    await expect(page.getByText('plus VAT 1.80')).toBeVisible();
  });
});
