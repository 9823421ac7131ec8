import type { BatchDetail } from '@preprocessor/contracts';

import { BatchScreen } from './support/batch-screen';
import { setUpUtility } from './support/manual-invoice';
import { MonthEndScreen } from './support/month-end-screen';
import { expect, test } from './support/portal-test';

test('a late bill is accrued so that its month closes, and is reviewed beside the estimate', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpUtility(admin, { expected: { from: '2026-08' }, checks: { off: ['setup-changed'] } });
  await admin.post('/rate-plans', {
    code: 'PLUS',
    name: 'Plus a tenth',
    versions: [{ from: '2026-01', model: 'markup', percent: '10' }],
  });
  await admin.post('/price-rules', { serviceType: 'WATER', ratePlan: 'PLUS' });

  const keyer = await apiAs('keyer');
  async function submitBill(period: string, amount: string) {
    const { id, revision } = await keyer.post<BatchDetail>('/batches', {
      batchType: 'SITES',
      period,
    });
    const keyed = await keyer.patch<BatchDetail>(`/batches/${id}`, {
      revision,
      invoice: { number: `W-${period}`, date: `${period}-28`, total: amount, tax: '0.00' },
      lines: [{ service: 'WATER-1', chargeType: 'SUPPLY', amount }],
    });
    await keyer.post(`/tasks/${keyed.task!.id}/submit`, { revision: keyed.revision });
    return keyer.batchIn('review', id);
  }

  const supervisor = await signInAs('supervisor');
  const reviewer = await signInAs('reviewer');
  const board = new MonthEndScreen(supervisor);
  const review = new BatchScreen(reviewer);

  await review.open(await submitBill('2026-08', '1000.00'));
  await review.approve();
  await (await apiAs('supervisor')).post('/periods/2026-08/close');

  await test.step('the close dialog offers the accrual, whose estimate is adjusted', async () => {
    await board.open('2026-09');
    await supervisor.press('Close period');
    await supervisor.dialog.getByRole('button', { name: /^Accrue/ }).click();
    await board.expectRows('Estimate', [
      ['WATER-1', 'As posted for August 2026', '1,000.00', '1,100.00', 'Adjust'],
    ]);

    await supervisor.press('Adjust WATER-1 SUPPLY');
    await supervisor.expectAccessible();
    await supervisor.answer('Save estimate', { Cost: '1200', Reason: 'A dry month' });
    await board.expectRows('Estimate', [
      ['WATER-1', 'Adjusted: A dry month', '1,200.00', '1,320.00', 'Adjust'],
    ]);
    await expect(supervisor.button('Approve')).toBeHidden();
    await supervisor.expectAccessible();
  });

  await test.step('once someone else approves it, the month closes with it', async () => {
    await reviewer.page.goto(supervisor.page.url());
    await expect(reviewer.button('Approve')).toBeVisible();
    await expect(reviewer.button('Return')).toBeHidden();
    await review.approve();
    await expect(reviewer.page.getByText('It reverses in October 2026')).toBeVisible();

    await board.open('2026-09');
    await board.expectRows('Figures', [
      ['Revenue', '0.00', '0.00', '1,320.00', '1,320.00'],
      ['Cost', '0.00', '0.00', '1,200.00', '1,200.00'],
      ['Margin', '0.00', '0.00', '120.00', '120.00'],
    ]);
    await supervisor.press('Close period');
    await expect(supervisor.dialog).toContainText('It closes with an estimate for');
    await supervisor.answer('Close September 2026');

    await board.openTab('Journal');
    await expect(supervisor.page.getByRole('row', { name: /Accrued: / })).toHaveCount(4);
  });

  await test.step('the next month offers it again, until the bill comes', async () => {
    const again = supervisor.page.getByRole('button', { name: 'Accrue September 2026 again' });
    await board.open('2026-10');
    await expect(again).toBeVisible();
    await supervisor.expectAccessible();

    await review.open(await submitBill('2026-09', '1020.00'));
    await expect
      .poll(async () => (await reviewer.rowsOf('Estimate'))[0]?.slice(2))
      .toEqual(['1,200.00', '1,020.00', '1,320.00', '1,122.00']);
    await reviewer.expectAccessible();
    await review.approve();

    await expect(again).toBeHidden();
    await board.expectRows('Figures', [
      ['Revenue', '0.00', '1,122.00', '-1,320.00', '-198.00'],
      ['Cost', '0.00', '1,020.00', '-1,200.00', '-180.00'],
      ['Margin', '0.00', '102.00', '-120.00', '-18.00'],
    ]);
  });
});
