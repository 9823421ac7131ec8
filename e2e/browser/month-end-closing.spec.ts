import type { Organisation } from '@preprocessor/contracts';

import { batchInReview, PERIOD } from './support/carrier-month';
import { MonthEndScreen, recordsIn } from './support/month-end-screen';
import { expect, test } from './support/portal-test';

test('what stands in the way is waived or moved on, and the close is undone and audited', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const batch = await batchInReview(admin, await apiAs('keyer'));
  await admin.post('/batch-types', {
    code: 'RENT',
    name: 'Rent',
    input: 'single-manual',
    supplier: 'CARRIER',
    expected: { from: '2020-01' },
  });

  const supervisor = await signInAs('supervisor');
  const { page, dialog } = supervisor;
  const board = new MonthEndScreen(supervisor);

  const remedy = async (button: string, action: string, reason: string) => {
    await supervisor.press(button);
    await supervisor.fill({ Reason: reason });
    await supervisor.press(action);
    await expect(page.getByRole('dialog')).toHaveCount(1);
  };

  await test.step('an input is missing until its day has passed, and then late', async () => {
    await page.goto('/month-end?period=2099-01');
    await board.expectStates({ Rent: 'Missing' });

    await page.goto('/month-end?period=2020-01');
    await board.expectStates({ Rent: 'Late' });
  });

  await test.step('a waiver needs a reason, and can be withdrawn', async () => {
    await board.open(PERIOD);
    await expect(board.row('Carrier usage')).toContainText('unassigned');
    await supervisor.press('Waive: Rent');
    await supervisor.press('Waive');
    await expect(dialog).toContainText('This is required.');
    await supervisor.answer('Waive', { Reason: 'Wrong row' });
    await expect(board.row('Rent')).toContainText('Test supervisor: “Wrong row”');

    await page.getByLabel('Only what is outstanding').check();
    await board.expectStates({ 'Carrier usage': 'In progress' });
    await page.getByLabel('Only what is outstanding').uncheck();

    await supervisor.press('Withdraw waiver: Rent');
    await supervisor.answer('Withdraw waiver');
    await expect(board.row('Rent')).toContainText(/due 10 Dec 2026/i);
  });

  await test.step('closing lists each obstacle with its remedy', async () => {
    await supervisor.press('Close period');
    await expect(dialog.getByRole('listitem')).toHaveText([
      /Carrier usage\s*Batch 1\s*In review/,
      /Rent\s*No batch yet/,
    ]);
    await expect(supervisor.button('Close November 2026')).toBeHidden();
    await supervisor.expectAccessible();

    await remedy('Waive: Rent', 'Waive', 'The landlord bills in January');
    await remedy('Move on batch 1', 'Move on', 'In dispute');
    await expect(dialog).toContainText('It closes without Rent.');
    await supervisor.answer('Close November 2026');

    await board.expectStatus('Closed');
    await expect(board.row('Carrier usage')).toContainText('moved on to December 2026');
    await supervisor.expectAccessible();
  });

  await test.step('the batch that was moved on posts in December', async () => {
    await supervisor.press('Month after');
    await expect(board.row('Carrier usage')).toContainText('for November 2026');

    const reviewer = await apiAs('reviewer');
    const { task, revision } = await reviewer.batchIn('review', batch.id);
    await reviewer.post(`/tasks/${task!.id}/approve`, { revision });
    await board.expectRows('Figures', [
      ['Revenue', '0.00', '327.02', '327.02'],
      ['Cost', '0.00', '196.23', '196.23'],
      ['Margin', '0.00', '130.79', '130.79'],
    ]);
  });

  await test.step('November is reopened, and its history has every reason', async () => {
    await supervisor.press('Month before');
    await supervisor.press('Reopen period');
    await supervisor.answer('Reopen', { Reason: 'The rent has come' });
    await board.expectStatus('Open');

    await board.openTab('Journal');
    await expect(page.getByText('No journal for November 2026')).toBeVisible();

    await board.openTab('History');
    await expect(page.getByRole('list', { name: 'History' }).getByRole('listitem')).toHaveText([
      /Reopened November 2026.*Test supervisor.*The rent has come/,
      /Closed November 2026/,
      /Waived Rent.*The landlord bills in January/,
      /Withdrew the waiver/,
      /Waived Rent.*Wrong row/,
    ]);
    await supervisor.expectAccessible();
  });

  await test.step('the audit trail is filtered and exported, and leads to its subjects', async () => {
    await admin.patch('/customers/METRO', { revision: 1, name: 'Metro Rail' });
    await supervisor.goTo('Audit trail');
    await expect(page.getByRole('row', { name: 'Changed the customer' })).toContainText(
      /Name\s*from\s*Metro\s*→\s*to\s*Metro Rail/,
    );

    await supervisor.field('Who').selectOption({ label: 'Test supervisor' });
    await supervisor.field('About').selectOption({ label: 'Batch' });
    await expect
      .poll(async () => (await supervisor.rowsOf('Audit trail')).map((row) => row.slice(1)))
      .toEqual([['Test supervisor', 'Batch 1', 'Moved on, to post in December 2026']]);
    expect(recordsIn(await supervisor.download('Download CSV'))).toMatchObject([
      { action: 'moved-on', comment: 'In dispute' },
    ]);

    await supervisor.field('To date').fill('1/1/20');
    await page.keyboard.press('Enter');
    await expect(page.getByText('No events match')).toBeVisible();

    await page.getByRole('link', { name: 'Clear' }).click();
    await page.getByRole('link', { name: 'Customer METRO' }).first().click();
    await expect(page.getByRole('heading', { name: 'Metro Rail' })).toBeVisible();
  });

  await test.step('a keyer reads the board, but cannot waive or close', async () => {
    const keyer = await signInAs('keyer');
    await new MonthEndScreen(keyer).open(PERIOD);
    await expect(
      keyer.page.getByRole('main').getByRole('button', { name: /Rent|period/ }),
    ).toHaveText(['Start']);
    await expect(keyer.page.locator('.tabs').getByRole('link')).toHaveText(['Board', 'History']);
  });
});

test('an admin changes the organisation’s settings, and loses nothing to a refusal', async ({
  admin,
  signInAs,
}) => {
  const portal = await signInAs('admin');
  const { page } = portal;
  await portal.goTo('Organisation');

  await portal.fill({ Name: 'Example Networks', Currency: 'a1', Payable: '2150' });
  await portal.field('Time zone').selectOption('Australia/Perth');
  await portal.field('Sat').check();
  await portal.press('Add holiday');
  await expect(portal.field('Holiday 1')).toBeFocused();
  await page.keyboard.type('31/2/27');

  await portal.press('Save');
  await expect(portal.field('Holiday 1')).toHaveAttribute('aria-invalid', 'true');
  await portal.fill({ 'Holiday 1': '26/1/27' });
  await portal.press('Save');
  await expect(portal.field('Currency')).toHaveAttribute('aria-invalid', 'true');
  await portal.expectAccessible();

  await portal.navigation.getByRole('link', { name: 'Batches' }).click();
  await portal.answer('Stay');

  const { revision, accounts } = await admin.get<Organisation>('/organisation');
  await admin.patch('/organisation', { revision, accounts: { ...accounts, gst: '2250' } });
  await portal.fill({ Currency: 'nzd' });
  await portal.press('Save');
  await expect(page.getByRole('alert')).toContainText('Someone else changed this');
  await expect(portal.field('GST')).toHaveValue('2250');

  await portal.press('Save');
  await expect(page.getByRole('banner')).toContainText('Example Networks');
  await expect(page.getByRole('list', { name: 'History' })).toContainText('26 Jan 2027');
  await expect(page.getByText('Unsaved changes')).toBeHidden();
  expect(await admin.get('/organisation')).toMatchObject({
    timeZone: 'Australia/Perth',
    currency: 'NZD',
    businessDays: [1, 2, 3, 4, 5, 6],
    holidays: ['2027-01-26'],
    accounts: { payable: '2150', gst: '2250' },
  });
});
