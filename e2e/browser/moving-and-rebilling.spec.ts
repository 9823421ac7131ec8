import type { BatchDetail, Page, Service } from '@preprocessor/contracts';

import type { ApiUser } from './support/api-user';
import {
  addService,
  batchInKeying,
  carrierFile,
  finalise,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import type { Portal } from './support/portal';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

const [MOVED, MISPLACED] = ['0491570006', '0491570313'];

/** Every line is priced at cost plus 8%. */
const APRIL = carrierFile(
  'april.csv',
  `${MOVED},,RENTAL,1,month,30.00`,
  `${MOVED},10/04/2026,CALLS,40,min,10.00`,
  `${MOVED},11/04/2026,CALLS,20,min,5.00`,
  `${MISPLACED},01/04/2026,RENTAL,1,month,25.00`,
);
const INVOICE = { number: 'C-0426', date: '2026-04-30', total: '77.00', tax: '7.00' };

async function setUpApril(admin: ApiUser, keyer: ApiUser) {
  await setUpCarrier(admin);
  await addService(admin, MISPLACED, 'MOBILE', { METRO: '100' });

  return submitWith(keyer, await batchInKeying(keyer, APRIL, '2026-04'), INVOICE);
}

async function move(admin: Portal, day: string, customer: string, says: string) {
  await admin.press('Move to another customer');
  await admin.fill({ 'Their first day': day });
  await admin.dialog.getByRole('combobox', { name: 'Customer' }).fill(customer);
  await admin.page.getByRole('option', { name: customer }).click();

  await expect(admin.dialog.getByRole('status', { name: 'What will happen' })).toContainText(says);
  await admin.expectAccessible();
  await admin.answer('Move service');
}

const expectRows = (portal: Portal, table: string, rows: string[][]) =>
  expect.poll(() => portal.rowsOf(table)).toEqual(rows);

test('a phone is moved mid-month, and another is re-billed after the close', async ({
  admin: api,
  apiAs,
  signInAs,
}) => {
  const april = await setUpApril(api, await apiAs('keyer'));
  const admin = await signInAs('admin');
  const reviewer = await signInAs('reviewer');
  const supervisor = await signInAs('supervisor');

  await test.step('the month is shared by days, and each call follows its date', async () => {
    await new SetUpScreen(admin).open('Services', MOVED);
    await move(admin, '11/4/2026', 'Trams', 'It stays with Metro until 10 Apr 2026.');
    await expect(admin.field('Day 2')).toHaveValue('11');

    await reviewer.batch.open(april);
    await reviewer.page.getByRole('link', { name: `${MOVED} CALLS` }).click();
    await expectRows(reviewer, 'Split', [
      ['Metro', '33.33%', '10.00', '10.80', '1.08'],
      ['Trams', '66.67%', '5.00', '5.40', '0.54'],
    ]);

    await reviewer.page.goBack();
    await reviewer.page.getByRole('link', { name: `${MOVED} RENTAL` }).click();
    await expectRows(reviewer, 'Split', [
      ['Metro', '33.33%', '10.00', '10.80', '1.08'],
      ['Trams', '66.67%', '20.00', '21.60', '2.16'],
    ]);
    await expect(reviewer.page.getByText('11 to 30 Apr 2026', { exact: true })).toBeVisible();
    await expect(reviewer.page.getByText('in this pool')).toBeHidden();
    await reviewer.expectAccessible();
  });

  await finalise(await apiAs('reviewer'), await api.batchIn('review', april.id));
  await (await apiAs('supervisor')).post('/periods/2026-04/close');

  await test.step('a change that reaches into the closed month is offered as a re-bill', async () => {
    await new SetUpScreen(admin).open('Services', MISPLACED);
    await move(admin, '1/4/2026', 'Regional', 'until a supervisor re-bills it');
    await expect(admin.page.getByRole('region', { name: 'Re-bill' })).toContainText(
      'Ask a supervisor',
    );
    await admin.expectAccessible();

    await supervisor.page.goto(admin.page.url());
    await supervisor.press('Re-bill April 2026');
    await expect(supervisor.dialog.getByLabel(MISPLACED)).toBeChecked();

    await supervisor.page.goto('/month-end?period=2026-04');
    await supervisor.press('Re-bill');
    await supervisor.fill({ Reason: 'It was Regional’s from April.' });
    await supervisor.press('Start re-bill');
    await expect(supervisor.dialog).toContainText('Tick at least one service.');
    await expect(supervisor.dialog.getByRole('checkbox')).toHaveCount(1);
    await supervisor.dialog.getByLabel(MISPLACED).check();
    await supervisor.expectAccessible();
    await supervisor.answer('Start re-bill');
    await supervisor.batch.expectStatus('In review');

    await admin.page.reload();
    await expect(admin.page.getByRole('link', { name: 'In review, as batch 2' })).toBeVisible();
  });

  await test.step('the reviewer sees before and after, down to the row', async () => {
    const { page } = reviewer;

    await reviewer.goTo('Inbox');
    await page.getByRole('link', { name: 'Review Carrier usage re-bill' }).click();
    await expectRows(reviewer, 'Differences', [
      [MISPLACED, 'Metro', '27.00', '0.00', '-27.00'],
      [MISPLACED, 'Regional', '0.00', '27.00', '+27.00'],
    ]);
    await expect(page.getByText('It was Regional’s from April.')).toHaveCount(1);
    await expect(reviewer.button('Return')).toBeHidden();
    await expect(page.getByRole('region', { name: 'Before and after' })).toContainText(
      /Payer: .+ → .+/,
    );
    await reviewer.expectAccessible();

    await page.getByRole('link', { name: `${MISPLACED} RENTAL` }).click();
    await expectRows(reviewer, 'Lines', [
      ['april.csv'],
      ['5', MISPLACED, '1 Apr 2026', 'RENTAL', '1 month', '25.00'],
    ]);
    expect(await reviewer.download('april.csv')).toBe(APRIL.text);
    await reviewer.expectAccessible();

    await page.goBack();
    await reviewer.batch.approve();
    await expect(page.getByText('Posted to the ledger in May 2026.')).toBeVisible();
  });

  await test.step('the corrected batch says why it cannot be reversed', async () => {
    await supervisor.page.getByRole('link', { name: 'batch 1', exact: true }).click();
    await expect(supervisor.page.getByText('This batch cannot be reversed')).toBeVisible();
    await expect(supervisor.button('Reverse')).toBeHidden();
    await supervisor.expectAccessible();

    await supervisor.page.goto('/month-end?period=2026-05');
    await expect(supervisor.page.getByText('re-bill · for April 2026')).toBeVisible();
  });
});

test('a number that was disconnected is given to someone else, and keeps its days through an edit', async ({
  admin: api,
  signInAs,
}) => {
  const find = async () => (await api.get<Page<Service>>(`/services?search=${MOVED}`)).items[0];

  await setUpCarrier(api);
  const { id, revision } = await find();
  await api.patch(`/services/${id}`, { revision, activeTo: '2026-02-10' });

  const admin = await signInAs('admin');
  await admin.page.goto(`/setup/services/${id}`);
  await move(admin, '4/5/2026', 'Trams', 'It ended on 10 Feb 2026, and is connected again');
  await expect(admin.field('Until')).toHaveValue('10 Feb 2026');

  await admin.field('Cost centre 2').fill('Depot');
  await admin.expectAccessible();
  await new SetUpScreen(admin).save();

  expect(await find()).toMatchObject({
    activeTo: null,
    allocations: [
      { from: '2026-01', fromDay: 1, until: '2026-02-10', customer: 'METRO' },
      { from: '2026-05', fromDay: 4, until: null, customer: 'TRAMS', costCentre: 'Depot' },
    ],
  });
});

test('a replacement’s reviewer sees what differs, and why the original was undone', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const keyer = await apiAs('keyer');
  const original = await setUpApril(admin, keyer);
  const rejection = { revision: original.revision, comment: 'Rentals are passed on at cost.' };
  await (await apiAs('reviewer')).post(`/tasks/${original.task!.id}/reject`, rejection);

  const versions = [{ from: '2026-01', model: 'pass-through' }];
  await admin.post('/rate-plans', { code: 'AT-COST', name: 'At cost', versions });
  await admin.post('/price-rules', {
    serviceType: 'MOBILE',
    chargeType: 'RENTAL',
    ratePlan: 'AT-COST',
  });

  const { id } = await keyer.post<BatchDetail>(`/batches/${original.id}/replace`);
  const reviewer = await signInAs('reviewer');
  await reviewer.batch.open(await submitWith(keyer, await keyer.batchIn('keying', id), INVOICE));

  await expect(reviewer.page.getByRole('region', { name: 'Before and after' })).toContainText(
    'Why batch 1 was undone: Rentals are passed on at cost.',
  );
  await expectRows(reviewer, 'Differences', [
    [MOVED, 'Metro', '32.40', '30.00', '-2.40'],
    [MISPLACED, 'Metro', '27.00', '25.00', '-2.00'],
  ]);
  await reviewer.expectAccessible();
});
