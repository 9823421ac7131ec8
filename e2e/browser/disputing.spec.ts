import type { BatchDetail, Dispute, Page } from '@preprocessor/contracts';

import {
  batchInKeying,
  carrierFile,
  finalise,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { InvoiceForm } from './support/manual-invoice';
import { expect, test } from './support/portal-test';

const [PHONE, SHARED] = ['0491570006', '0491570156'];

/** The agreed rental is 25.00, and all but data is marked up by 8%. */
const SEPTEMBER = carrierFile(
  'september.csv',
  `${PHONE},01/09/2026,CALLS,10,min,50.00`,
  `${PHONE},01/09/2026,RENTAL,1,month,40.00`,
  `${SHARED},01/09/2026,RENTAL,1,month,35.00`,
);
const INVOICE = { number: 'C-0901', date: '2026-09-30', total: '137.50', tax: '12.50' };

test('an overcharge is followed from its warning to its credit two months later', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);
  await admin.post('/contract-rates', {
    supplier: 'CARRIER',
    serviceType: 'MOBILE',
    chargeType: 'RENTAL',
    from: '2026-01',
    monthly: '25.00',
  });

  const [keyerApi, reviewerApi] = [await apiAs('keyer'), await apiAs('reviewer')];
  const bill = await batchInKeying(keyerApi, SEPTEMBER, '2026-09');
  const keyer = await signInAs('keyer');
  const { page } = keyer;
  const disputes = page.getByRole('region', { name: 'Disputes' }).getByRole('listitem');

  await test.step('both warnings are disputed at once, and one is withdrawn', async () => {
    await keyer.batch.open(bill);
    const warning = keyer.batch.problem(`${PHONE} RENTAL is 15.00 above contract`);
    await warning.getByRole('button', { name: 'Dispute' }).click();
    await keyer.dialog.getByLabel('Also dispute 1 other problem of this kind').check();
    await expect(keyer.dialog.getByRole('row', { name: 'In all' })).toContainText('25.00');
    await keyer.expectAccessible();
    await keyer.answer('Dispute');

    await expect(keyer.figure('Disputed')).toHaveText('25.00');
    await expect(disputes).toHaveCount(2);
    await expect(keyer.button('Dispute')).toHaveCount(0);
    await keyer.expectAccessible();

    await disputes.filter({ hasText: SHARED }).getByRole('button', { name: 'Withdraw' }).click();
    await expect(keyer.figure('Disputed')).toHaveText('15.00');
    await expect(keyer.figure('Preliminary revenue')).toHaveText('118.80');

    const keyed = await keyerApi.get<BatchDetail>(`/batches/${bill.id}`);
    await finalise(reviewerApi, await submitWith(keyerApi, keyed, INVOICE));
  });

  await test.step('part of a posted charge is disputed, through review', async () => {
    await keyer.batch.expectStatus('Finalised');
    await keyer.field(`Tick ${PHONE} CALLS`).check();
    await keyer.press('Dispute ticked charges');
    const part = keyer.dialog.getByLabel('Part to dispute');
    await part.fill('60');
    await keyer.fill({ Reason: 'Calls were barred' }, keyer.dialog);
    await keyer.press('Send for review');
    await expect(keyer.dialog).toContainText('only 50.00 left to dispute');
    await part.fill('20');
    await keyer.answer('Send for review');
    await expect(page.getByRole('heading', { name: 'Carrier usage dispute' })).toBeVisible();

    const reviewer = await signInAs('reviewer');
    await reviewer.page.goto(page.url());
    await expect
      .poll(() => reviewer.rowsOf('Differences'))
      .toEqual([[PHONE, 'Metro', '54.00', '32.40', '-21.60']]);
    await expect(reviewer.page.getByText('This disputes some of batch 1')).toBeVisible();
    await expect(reviewer.button('Return')).toHaveCount(0);
    await reviewer.expectAccessible();
    await reviewer.batch.approve();
  });

  await test.step('November’s credit note is matched, and its goodwill is kept', async () => {
    await keyer.goTo('Batches');
    await keyer.press('New batch');
    await keyer.dialog.getByLabel('A credit note').check();
    await keyer.dialog.getByLabel('Batch type').selectOption({ label: 'Carrier usage' });
    await keyer.dialog.getByLabel('Period').selectOption('2026-11');
    await keyer.answer('Start batch');
    await expect(page.getByRole('heading', { name: 'Carrier usage credit note' })).toBeVisible();

    const form = new InvoiceForm(keyer);
    await keyer.batch.keyInvoice('CN-7', '20/11/2026', '-22.00', '-2.00');
    await form.cell('Service', 1).focus();
    await form.paste(`${PHONE}\tRENTAL\tOvercharge\t\t\t\t\t\t-15\n\t\tGoodwill\t\t\t\t\t\t-5\n`);
    await form.cell('Amount', 2).press('ControlOrMeta+i');
    await keyer.press('Submit for review');
    await expect(page.getByText('A credit here may settle a dispute')).toBeVisible();
    await keyer.expectAccessible();

    await keyer.batch.problem('has a credit').getByRole('button', { name: 'Match credit' }).click();
    await expect(keyer.dialog.getByLabel('Amount')).toHaveValue('15.00');
    await keyer.expectAccessible();
    await keyer.answer('Cancel');

    await form.cell('Description', 2).fill('Goodwill, for the trouble');
    await keyer.press('Match 15.00');
    await expect(disputes).toContainText(['Credited']);
    await expect(page.getByText('Draft saved')).toBeVisible();
    await page.reload();
    await expect(form.cell('Description', 2)).toHaveValue('Goodwill, for the trouble');
    await keyer.batch.submit();

    await expect(page.getByRole('row', { name: 'Goodwill' })).toContainText(
      'Kept from the customer',
    );
    await expect(keyer.figure('Disputes settled')).toHaveText('-15.00');
    await expect(keyer.figure('Preliminary revenue')).toHaveText('0.00');
    await finalise(reviewerApi, await keyerApi.get<BatchDetail>(new URL(page.url()).pathname));
  });

  await test.step('the calls are written off, which changes no charge', async () => {
    const { items } = await keyerApi.get<Page<Dispute>>('/disputes');
    expect(items.map(({ status, outstanding }) => [status, outstanding])).toEqual([
      ['settled', '0.00'],
      ['open', '20.00'],
    ]);

    const supervisor = await apiAs('supervisor');
    const concession = { outcome: 'write-off', reason: 'The bar was never ordered' };
    await keyer.batch.open(
      await supervisor.post<BatchDetail>(`/disputes/${items[1].id}/concede`, concession),
    );
    await expect(page.getByText('It is written off as unrecovered cost')).toBeVisible();
    await expect(disputes).toContainText(['The bar was never ordered']);
    await expect(page.getByText('changes nothing that a customer is charged')).toBeVisible();
  });
});
