import {
  batchInKeying,
  carrierFile,
  finalise,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { expect, test } from './support/portal-test';

test('a reviewer returns a batch, sees what changed, and works through the inbox', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin, {
    approvals: [
      { role: 'reviewer', above: null },
      { role: 'supervisor', above: '200' },
    ],
  });

  /** Two rentals, which earn 8% more than they cost. */
  async function submit(
    period: string,
    day: string,
    [first, second]: string[],
    total: string,
    tax: string,
  ) {
    const keyer = await apiAs('keyer');
    const file = carrierFile(
      `${period}.csv`,
      `0491570006,${day},RENTAL,1,month,${first}`,
      `0491570156,${day},RENTAL,1,month,${second}`,
    );
    const invoice = { number: `C-${period}`, date: `${period}-28`, total, tax };
    return submitWith(keyer, await batchInKeying(keyer, file, period), invoice);
  }

  const october = await submit('2026-10', '01/10/2026', ['25.00', '30.00'], '60.50', '5.50');
  await finalise(await apiAs('reviewer'), october);
  const november = await submit('2026-11', '01/11/2026', ['250.00', '28.00'], '305.80', '27.80');
  const april = await submit('2026-04', '01/09/2026', ['150.00', '150.00'], '330.00', '30.00');
  const march = await submit('2026-03', '01/03/2026', ['20.00', '20.00'], '44.00', '4.00');

  const reviewer = await signInAs('reviewer');
  const { page, batch } = reviewer;

  await test.step('the first screenful has what needs judgement', async () => {
    await page.getByRole('link', { name: 'Review Carrier usage' }).first().click();
    await batch.expectNumber(2);

    await expect
      .poll(() => reviewer.rowsOf('Biggest movers'))
      .toEqual([
        ['0491570006', '250.00', '+225.00'],
        ['0491570156', '28.00', '-2.00'],
      ]);
    await expect(page.getByText('Preliminary revenue is 240.84 above October’s')).toBeInViewport();
    await expect(batch.problem('225.00 above')).toBeInViewport({ ratio: 1 });
    await expect(reviewer.itemsOf('Edits').first()).toBeInViewport();
    await expect(reviewer.button('Approve')).toBeInViewport({ ratio: 1 });
    await expect(reviewer.itemsOf('Approvals')).toHaveText([
      /Reviewer.*Waiting/,
      /Supervisor.*above 200\.00.*To follow/,
    ]);
    await reviewer.expectAccessible();
  });

  await test.step('a return opens the next task', async () => {
    await reviewer.press('Return');
    await reviewer.answer('Return batch', { Comment: 'Rental is 25.00 a month.' });

    await batch.expectNumber(3);
    await expect(batch.lastDecision).toContainText('You returned Carrier usage, November 2026');
    await expect(batch.lastDecision).toBeFocused();
    await reviewer.expectAccessible();

    await page.getByRole('link', { name: 'Back to batch 2' }).click();
    await batch.expectStatus('Keying');
    await expect(batch.lastDecision).toBeHidden();
  });

  await test.step('the keyer mends it, and says so', async () => {
    const keyer = await signInAs('keyer');
    await keyer.batch.open(november);
    await keyer.batch.openTab('Lines');
    await keyer.press('Change row 2');
    await keyer.page.getByRole('menuitem', { name: 'Correct' }).click();
    await keyer.answer('Save correction', { Amount: '25', Reason: 'The point slipped.' });

    await keyer.batch.openTab('Comments');
    await keyer.fill({ 'Add a comment': 'The carrier has reissued it.' });
    await keyer.press('Post comment');
    await expect(keyer.field('Add a comment')).toHaveValue('');
    await keyer.expectAccessible();

    await keyer.batch.keyInvoice('C-2026-11', '28/11/26', '58.30', '5.30');
    await keyer.batch.submit();
  });

  await test.step('the reviewer sees what changed since, and approves', async () => {
    const since = page.getByRole('region', { name: 'Since it was returned' });
    await expect(since).toContainText(/Cost\s*278\.00\s*→\s*53\.00/);
    await expect(since).toContainText(/Preliminary revenue\s*300\.24\s*→\s*57\.24/);
    await expect(since.getByRole('listitem')).toContainText([
      /The point slipped/,
      /305\.80.*58\.30/,
    ]);
    await reviewer.expectAccessible();

    await page.getByRole('link', { name: '2 comments to read' }).click();
    await expect(reviewer.itemsOf('Comments')).toHaveText([
      /Test reviewer.*Rental is 25\.00 a month/,
      /Test keyer.*The carrier has reissued it/,
    ]);

    await batch.approve();
    await expect(reviewer.itemsOf('Approvals')).toHaveText([/Approved by Test reviewer/]);
  });

  await test.step('bulk approval needs the warnings accepted, and has a result for each', async () => {
    await reviewer.goTo('Inbox');
    await reviewer.field('Select every review').check();
    await reviewer.press('Approve 2 selected');
    await expect(reviewer.itemsOf('Batches to approve')).toHaveText([
      /Batch 3.*324\.00.*outside/,
      /Batch 4.*43\.20/,
    ]);

    await reviewer.press('Approve');
    await expect(reviewer.dialog).toContainText('Accept the warnings before you approve');
    await reviewer.expectAccessible();

    await (await apiAs('supervisor')).post(`/tasks/${march.task!.id}/claim`);
    await batch.acceptWarnings();
    await reviewer.press('Approve');
    await expect(reviewer.itemsOf('Results')).toHaveText([
      /Batch 3.*Approved/,
      /Batch 4.*Test supervisor has claimed this task.*Not approved/,
    ]);
    await reviewer.expectAccessible();
    await reviewer.answer('Close');
    await expect(page.getByText('Nothing is waiting for you')).toBeVisible();
  });

  await test.step('the larger batch needs a supervisor too', async () => {
    const supervisor = await signInAs('supervisor');
    await supervisor.batch.open(april);
    await expect(supervisor.itemsOf('Approvals')).toHaveText([
      /Approved by Test reviewer/,
      /Waiting/,
    ]);

    await supervisor.batch.acceptWarnings();
    await supervisor.batch.approve();
    await expect(supervisor.itemsOf('Approvals')).toHaveText([
      /Approved by Test reviewer/,
      /Approved by Test supervisor/,
    ]);
  });
});
