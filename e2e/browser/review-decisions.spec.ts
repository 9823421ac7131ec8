import type { RatePlan } from '@preprocessor/contracts';

import { batchInReview, PERIOD } from './support/carrier-month';
import { expect, test } from './support/portal-test';

test('a returned batch reaches its keyer with the comment, and a rejected one posts nothing', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const batch = await batchInReview(admin, await apiAs('keyer'));
  const reviewer = await signInAs('reviewer');
  const keyer = await signInAs('keyer');

  await reviewer.batch.open(batch);
  await reviewer.press('Return');
  await reviewer.press('Return batch');
  await expect(reviewer.dialog.getByLabel('Comment')).toHaveAccessibleDescription(/required/);
  await reviewer.expectAccessible();
  await reviewer.answer('Return batch', { Comment: 'The invoice is dated 1 December.' });
  await reviewer.batch.expectStatus('Keying');

  await keyer.page.getByRole('link', { name: 'Mine' }).click();
  await expect(keyer.page.getByText('The invoice is dated 1 December.')).toBeVisible();
  await keyer.page.getByRole('link', { name: 'Key Carrier usage' }).click();
  await expect(keyer.field('Invoice number')).toHaveValue('C-1001');
  await keyer.fill({ 'Invoice date': '1 Dec 2026' });
  await keyer.batch.submit();

  await expect(
    reviewer.page.getByRole('definition').getByText('1 Dec 2026', { exact: true }),
  ).toBeVisible();
  await reviewer.press('Reject');
  await reviewer.answer('Reject batch', { Comment: 'The carrier has withdrawn it.' });
  await reviewer.batch.expectStatus('Rejected');
  await expect(
    keyer.page.getByText('Test reviewer: “The carrier has withdrawn it.”'),
  ).toBeVisible();
  await keyer.expectAccessible();

  await keyer.press('Start a replacement');
  await keyer.batch.expectNumber(2);
  await expect(keyer.field('Invoice date')).toHaveValue('1 Dec 2026');

  await reviewer.page.goto(`/ledger?period=${PERIOD}`);
  await expect(reviewer.page.getByText('Nothing is posted in November 2026')).toBeVisible();
});

test('a review is barred to whoever keyed the batch, and claimed and released by another', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const batch = await batchInReview(admin, await apiAs('keyer', 'reviewer'));
  const both = await signInAs('keyer', 'reviewer');
  await expect(both.page.getByText('Nothing is waiting for you')).toBeVisible();

  await both.batch.open(batch);
  await expect(both.page.getByText('so someone else must review it')).toBeVisible();
  await expect(both.button('Approve')).toBeHidden();

  const reviewer = await signInAs('reviewer');
  await reviewer.page.getByRole('link', { name: 'Unassigned' }).click();
  await reviewer.press('Claim');
  await expect(reviewer.page.getByText('No tasks are unassigned')).toBeVisible();

  await reviewer.page.getByRole('link', { name: 'Mine' }).click();
  await expect(reviewer.page).toHaveURL(/view=mine/);
  await reviewer.press('Release');
  await expect(reviewer.page.getByText('No tasks are yours')).toBeVisible();
});

test('figures that move under a reviewer must be looked at again', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const batch = await batchInReview(admin, await apiAs('keyer'));
  const reviewer = await signInAs('reviewer');
  await reviewer.batch.open(batch);
  await expect(reviewer.button('Approve')).toBeVisible();

  // Rental of 25.00 and 12.75 earns 27.50 and 14.03 at 10%, which is 0.76 more than at 8%.
  const { revision } = await admin.get<RatePlan>('/rate-plans/PLUS-8');
  const versions = [{ from: '2026-01', model: 'markup', percent: '10' }];
  await admin.patch('/rate-plans/PLUS-8', { revision, versions });

  await expect(reviewer.figure('Preliminary revenue')).toHaveText('327.78');
  await expect(reviewer.button('Approve')).toBeHidden();

  await reviewer.press('Review the latest figures');
  await reviewer.batch.approve();
  await expect(reviewer.figure('Revenue')).toHaveText('327.78');
});
