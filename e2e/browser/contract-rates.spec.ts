import {
  batchInKeying,
  carrierFile,
  finalise,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

const rentals = (month: string, link: string) =>
  carrierFile(
    `${month}.csv`,
    `0491570006,01/${month}/2026,RENTAL,1,month,25.00`,
    `0491570156,01/${month}/2026,RENTAL,1,month,25.00`,
    `L-00042,01/${month}/2026,RENTAL,1,month,${link}`,
  );

test('rates are proposed from a month and corrected, find what was overpaid, and warn the next batch', async ({
  admin: api,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(api);
  const keyer = await apiAs('keyer');
  const invoice = { number: 'C-4', date: '2026-04-30', total: '165.00', tax: '15.00' };
  const april = await batchInKeying(keyer, rentals('04', '100.00'), '2026-04');
  await finalise(await apiAs('reviewer'), await submitWith(keyer, april, invoice));

  const admin = await signInAs('admin', 'keyer');
  const setUp = new SetUpScreen(admin);
  const { page } = admin;

  await test.step('April’s prices become rates', async () => {
    await setUp.list('Contract rates');
    await setUp.follow('Propose from a month');
    await admin.pick('Supplier', 'Example Carrier');
    await admin.field('Month').selectOption('2026-04');
    await expect(page.getByLabel('Mobile, RENTAL')).toBeChecked();
    await admin.expectAccessible();

    await admin.press('Add 2 contract rates');
    await expect(page.getByText('100.00 a month')).toBeVisible();
  });

  await test.step('the link was agreed at less, and the difference is disputed', async () => {
    await setUp.follow('L-00042, RENTAL');
    await expect(admin.field('Monthly price')).toHaveValue('100.00');
    await admin.fill({ 'Monthly price': '88.00' });
    await setUp.save();
    await admin.expectAccessible();

    await setUp.follow('Already overpaid');
    await expect(page.getByRole('row', { name: 'Total of 1 charge' })).toContainText('12.00');
    await admin.expectAccessible();

    await admin.press('Dispute all');
    await admin.answer('Dispute');
    await expect(page.getByText('Nothing is overpaid')).toBeVisible();
  });

  await test.step('a rate that overlaps another is refused', async () => {
    await page.goto('/setup/add/contract-rates?supplier=CARRIER&serviceType=MOBILE');
    await admin.fill({ 'Charge type': 'rental', 'Monthly price': '20' });
    await admin.field('First month').selectOption('2026-06');
    await admin.press('Add contract rate');
    await expect(page.getByText('Another rate covers these charges from April 2026')).toBeVisible();
  });

  await test.step('May’s batch warns', async () => {
    const may = await batchInKeying(keyer, rentals('05', '95.50'), '2026-05');
    await page.goto(`/batches/${may.id}`);
    await expect(page.getByText('L-00042 RENTAL is 7.50 above contract.')).toBeVisible();
  });
});
