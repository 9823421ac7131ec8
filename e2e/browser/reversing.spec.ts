import {
  batchInKeying,
  carrierFile,
  finalise,
  INVOICE,
  PERIOD,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { expect, test } from './support/portal-test';

// The first 5 GB cost 10.00, and each further one 2.50. So 3 GB earn 10.00, and 4.5 more earn 6.25.
const EARLY = carrierFile('early.csv', '0491570006,03/11/2026,DATA,3072,MB,4.00');
const LATE = carrierFile('late.csv', '0491570006,17/11/2026,DATA,4608,MB,6.00');

test('a ledger amount leads to its row, and a batch is reversed and replaced', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);

  async function post(file: typeof EARLY, number: string, total: string, tax: string) {
    const keyer = await apiAs('keyer');
    const invoice = { ...INVOICE, number, total, tax };
    return finalise(
      await apiAs('reviewer'),
      await submitWith(keyer, await batchInKeying(keyer, file), invoice),
    );
  }

  const first = await post(EARLY, 'C-1', '4.40', '0.40');
  await post(LATE, 'C-2', '6.60', '0.60');

  const supervisor = await signInAs('supervisor');
  const { page, batch } = supervisor;
  const related = page.getByRole('group', { name: 'Related batches' });
  const lastSteps = async () =>
    (await supervisor.rowsOf('Working')).slice(-3).map((row) => [row[0], row[3]]);

  await test.step("from the ledger down to the row of the supplier's file", async () => {
    await page.goto(`/ledger?period=${PERIOD}`);
    await page.getByRole('link', { name: '6.25', exact: true }).click();

    await expect.poll(lastSteps).toEqual([
      ['Price for the month', '16.25'],
      ['Already posted', '-10.00'],
      ['Revenue', '6.25'],
    ]);
    await expect
      .poll(() => supervisor.rowsOf('Lines'))
      .toEqual([['late.csv'], ['2', '0491570006', '17 Nov 2026', 'DATA', '4,608 MB', '6.00', '']]);
    expect(await supervisor.download('late.csv')).toBe(LATE.text);
  });

  await test.step('the reversal has a true-up, since the 4.5 GB that remain are worth 10.00', async () => {
    await batch.open(first);
    await supervisor.press('Reverse');
    await supervisor.answer('Start reversal', { Reason: 'The invoice number is wrong.' });
    await expect(supervisor.figure('Preliminary revenue')).toHaveText('-6.25');
    await supervisor.expectAccessible();

    await page.getByRole('row', { name: 'True-up' }).getByRole('link').click();
    await expect.poll(lastSteps).toEqual([
      ['Price for the month', '10.00'],
      ['Already posted', '-6.25'],
      ['True-up', '3.75'],
    ]);
    await page.goBack();
  });

  await test.step('the reversal offers the replacement', async () => {
    await supervisor.press('Start a replacement');
    await batch.expectNumber(4);
    await expect(related).toContainText('This replaces batch 1');

    await related.getByRole('link').click();
    await expect(related).toHaveText(
      /batch 3, is waiting for approval.*The replacement is batch 4/,
    );
    await expect(supervisor.button('Reverse')).toBeHidden();
  });

  await test.step('someone else approves the reversal, and then the replacement', async () => {
    const reviewer = await signInAs('reviewer');
    await reviewer.page.getByRole('link', { name: 'Review reversal of Carrier usage' }).click();
    await expect(reviewer.page.getByText('This is the reversal of')).toBeVisible();
    await reviewer.batch.approve();
    await expect(related).toContainText('This was reversed by batch 3');

    const keyer = await signInAs('keyer');
    await keyer.page.getByRole('link', { name: 'Key Carrier usage' }).click();
    await expect(keyer.field('Invoice number')).toHaveValue('C-1');
    await expect(keyer.button('Cancel batch')).toBeHidden();
    await keyer.fill({ 'Invoice number': 'C-3' });
    await keyer.batch.submit();

    await reviewer.page.getByRole('link', { name: 'batch 4' }).click();
    await expect(reviewer.figure('Preliminary revenue')).toHaveText('6.25');
    await reviewer.batch.approve();

    await page.goto(`/ledger?period=${PERIOD}`);
    await expect(supervisor.figure('Revenue')).toHaveText('16.25');
  });
});
