import type { BatchDetail, Draft } from '@preprocessor/contracts';

import { PASSWORD } from './support/api-user';
import { InvoiceForm, setUpUtility, startBatch } from './support/manual-invoice';
import { expect, test } from './support/portal-test';

test.beforeEach(({ admin }) => setUpUtility(admin));

test('a draft survives a reload, an expired sign-in, a second keyer and a reassignment', async ({
  apiAs,
  signInAs,
}) => {
  const api = await apiAs('keyer');
  const batch = await startBatch(api, 'SITES');
  const saved = async () => JSON.stringify(await api.get<Draft>(`/batches/${batch.id}/draft`));

  await api.post(`/tasks/${batch.task!.id}/release`);

  const second = await signInAs('keyer', 'reviewer');
  const theirs = await InvoiceForm.open(second, batch);
  const first = await signInAs('keyer');
  const form = await InvoiceForm.open(first, batch);

  await test.step('a reload straight after the last key, with text that cannot be read', async () => {
    await form.type('S-3\n31/11\n110\nSITE-BAY\t\tHalf typed\t\t\t\t\t\t1O0');
    await first.page.reload();

    await expect(first.field('Invoice date')).toHaveValue('31/11');
    await form.expectLines('SITE-BAY||Half typed||||||1O0|');
  });

  await test.step('an expired sign-in', async () => {
    await expect.poll(saved).toContain('1O0');
    await first.expireSignInAtNext('PUT');
    await form.cell('Amount', 1).fill('99.95');
    await first.answer('Sign in and continue', { Password: PASSWORD });

    await expect(first.page.getByText('Draft saved')).toBeVisible();
    expect(await saved()).toContain('99.95');
  });

  await test.step('two keyers type in the unclaimed form, and each is asked whose to keep', async () => {
    await second.fill({ 'Invoice number': 'THEIRS' });
    await second.press('Keep mine');
    await expect.poll(saved).toContain('THEIRS');

    await first.fill({ 'Invoice date': '1/12' });
    await expect(first.page.getByRole('alert')).toContainText('typed in another window');
    await first.page.reload();
    await expect(first.field('Invoice date')).toHaveValue('1/12');
    await first.expectAccessible();
    expect(await saved()).toContain('THEIRS');

    await first.press('Keep mine');
    await expect.poll(saved).toContain('99.95');
  });

  await test.step('another keyer takes over', async () => {
    await second.press('Claim');
    await second.fill({ 'Invoice number': 'THEIRS-2' });
    await second.press('Use theirs');
    await expect(second.field('Invoice number')).toHaveValue('S-3');
    await theirs.expectLines('SITE-BAY||Half typed||||||99.95|10.00');

    await second.fill({ 'Invoice date': '30/11/26', 'Amount, line 1': '100' });
    await second.batch.submit();
  });
});

test('looking at the form leaves no draft, and a returned invoice opens as it was sent', async ({
  apiAs,
  signInAs,
}) => {
  const api = await apiAs('keyer');
  const batch = await startBatch(api, 'SITES');
  const looker = await signInAs('keyer', 'reviewer');
  await InvoiceForm.open(looker, batch);
  await looker.goTo('Inbox');

  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, batch);
  await form.type('S-4\n30/11/26\n33\nSITE-BAY\t\t\t\t\t3\t\t10');
  await keyer.batch.submit();

  const reviewer = await apiAs('keyer', 'reviewer');
  const { task, revision } = await reviewer.get<BatchDetail>(`/batches/${batch.id}`);
  await reviewer.post(`/tasks/${task!.id}/return`, { revision, comment: 'It was four.' });

  await form.expectLines('SITE-BAY|GENERAL||||3||10.00|30.00|3.00');
  await form.cell('Quantity', 1).fill('4');
  await expect(keyer.batch.controlTotal).toContainText(/Difference\s*-10\.00/);
});
