import type { BatchType } from '@preprocessor/contracts';

import { batchInKeying, batchInReview, carrierFile } from './support/carrier-month';
import { expect, test } from './support/portal-test';

const TWO_SECONDS_IN_DAYS = 0.00002;

test('a supervisor hears of an overdue task, reassigns work, and reads the history', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const review = await batchInReview(admin, await apiAs('keyer'));
  await apiAs('keyer', 'reviewer');
  const supervisor = await signInAs('supervisor');
  const reviewer = await signInAs('reviewer');
  const { page, batch } = supervisor;
  const rows = page.getByRole('table').locator('tbody tr');
  const choose = (field: string, label: string) => supervisor.field(field).selectOption({ label });

  await test.step('an overdue task is escalated, with a notice', async () => {
    for (const [path, change] of [
      ['/organisation', { businessDays: [1, 2, 3, 4, 5, 6, 7] }],
      ['/batch-types/USAGE', { keyingDays: TWO_SECONDS_IN_DAYS }],
    ] as const) {
      const { revision } = await admin.get<Pick<BatchType, 'revision'>>(path);
      await admin.patch(path, { revision, ...change });
    }
    await batchInKeying(
      await apiAs('keyer'),
      carrierFile('late.csv', 'L-00042,30/10/2026,DATA,1024,MB,1.00'),
      '2026-10',
    );

    await supervisor.press('Notices 1 unread');
    await supervisor.expectAccessible();
    await supervisor.itemsOf('Notices').getByRole('link').click();
    await batch.expectNumber(2);
    await expect(page.getByText('Overdue, escalated')).toBeVisible();
    await expect(supervisor.button('Notices')).toBeVisible();
  });

  await test.step("everyone's tasks are in order of due time", async () => {
    await supervisor.goTo('Inbox');
    await page.getByRole('link', { name: 'Escalated 1' }).click();
    await expect(rows).toHaveText([/Batch 2/]);

    await page.getByRole('link', { name: 'Everyone’s' }).click();
    await expect(rows).toHaveText([
      /Batch 2.*Overdue, escalated.*Test keyer/,
      /Batch 1.*327\.02\s*preliminary.*Nobody/,
    ]);
    await supervisor.expectAccessible();
  });

  await test.step('one task is reassigned, and its new holder is told', async () => {
    await rows.last().getByRole('button', { name: 'Reassign' }).click();
    await expect(supervisor.field('Give to').getByRole('option', { name: 'Test' })).toHaveText([
      'Test keyer and reviewer',
      'Test reviewer',
      'Test supervisor',
    ]);
    await choose('Give to', 'Test reviewer');
    await supervisor.expectAccessible();
    await supervisor.answer('Reassign', { Reason: 'You know this carrier.' });

    await expect(reviewer.page.getByRole('link', { name: 'Mine 1' })).toBeVisible();
    await reviewer.press('Notices 1 unread');
    await expect(reviewer.itemsOf('Notices')).toHaveText([
      /Test supervisor gave you the review task\. You know this carrier\..*New/,
    ]);
    await reviewer.press('Mark all as read');
    await expect(reviewer.dialog.getByText('New', { exact: true })).toBeHidden();
    await reviewer.answer('Close');
    await expect(reviewer.button('Notices')).toBeVisible();
  });

  await test.step("all of one person's tasks are reassigned", async () => {
    await supervisor.press('Reassign a person’s tasks');
    await choose('Take from', 'Test keyer (1 task)');
    await choose('Give to', 'Test keyer and reviewer');
    await supervisor.fill({ Reason: 'On leave.' });
    await supervisor.press('Reassign all');
    await expect(supervisor.itemsOf('Results')).toHaveText([/Batch 2.*Reassigned/]);
    await supervisor.answer('Close');

    await choose('With', 'Test keyer and reviewer');
    await expect(page).toHaveURL(/assignee=/);
    await page.reload();
    await expect(rows).toHaveText([/Batch 2/]);
  });

  await test.step('batches are found by invoice, service and status', async () => {
    await supervisor.goTo('Batches');
    await expect(rows).toHaveCount(2);
    await supervisor.fill({ 'Batch, invoice or service': 'C-1001' });
    await expect(rows).toHaveText([/November 2026/]);
    await supervisor.fill({ 'Batch, invoice or service': 'L-00042' });
    await expect(rows).toHaveCount(2);
    await choose('Status', 'Keying');
    await expect(rows).toHaveText([/October 2026/]);
  });

  await test.step('the history and the workflow follow a batch that is moved on', async () => {
    const workflow = page.getByRole('region', { name: 'Workflow' });

    await batch.open(review);
    await supervisor.press('Move on');
    await supervisor.answer('Move on', { Reason: 'November closes today.' });
    await expect(page.getByText('it will post in December 2026')).toBeVisible();

    await batch.openTab('History');
    await expect(workflow).toContainText(/Running.*Waiting for a decision.*Chases the task/);

    await reviewer.batch.open(review);
    await reviewer.batch.approve();
    await expect(workflow).toContainText('Completed');
    await expect(supervisor.itemsOf('History')).toContainText([
      /Gave the review task to Test reviewer.*You know this carrier/,
      /Moved on.*November closes today/,
      /Approved revenue of 327\.02\s*waited \d/,
    ]);
  });
});
