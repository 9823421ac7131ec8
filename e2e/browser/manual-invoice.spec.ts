import type { Page, Problem } from '@preprocessor/contracts';

import {
  approveToLedger,
  InvoiceForm,
  METER,
  setUpUtility,
  startBatch,
  submitNovember,
} from './support/manual-invoice';
import { expect, test } from './support/portal-test';

test.beforeEach(({ admin }) => setUpUtility(admin));

test('an electricity invoice reaches the ledger to the cent, and December starts from it', async ({
  apiAs,
  signInAs,
}) => {
  const november = await startBatch(await apiAs('keyer'), 'POWER');
  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, november);

  await form.type('E-1107\n30/11/26\n$453.61\n');
  await expect(keyer.field('Of which GST')).toHaveValue('41.24');
  await keyer.pick('Service', METER);

  await form.cell('Description', 1).click();
  await form.type('Usage\t1/11/26\t30 nov 2026\t1350\tkWh\t.2799\n');
  await expect(keyer.batch.controlTotal).toContainText(/Difference\s*34\.50/);
  await keyer.press('Submit for review');
  await expect(keyer.page.getByRole('alert')).toContainText('34.50 less than the invoice');
  await keyer.expectAccessible();

  await form.cell('Description', 2).click();
  await form.type('Supply\t\t\t30\tday\t1.15\t');
  await form.expectLines(
    '|Usage|1 Nov 2026|30 Nov 2026|1,350|kWh|0.2799|377.87|37.79',
    '|Supply|1 Nov 2026|30 Nov 2026|30|day|1.15|34.50|3.45',
  );
  await keyer.batch.submit();

  expect(await approveToLedger(await signInAs('reviewer'), november)).toEqual([
    ['Metro', METER, '137.49', '13.75'],
    ['Regional', METER, '137.44', '13.74'],
    ['Trams', METER, '137.44', '13.74'],
  ]);

  await InvoiceForm.open(keyer, await startBatch(await apiAs('keyer'), 'POWER', '2026-12'));
  await expect(keyer.field('Invoice number')).toHaveValue('');
  await expect(keyer.field('Invoice date')).toHaveValue('31 Dec 2026');
  await expect(keyer.field('Service')).toHaveValue(METER);
  await form.expectLines(
    'GENERAL|Usage|1 Dec 2026|31 Dec 2026||kWh|0.2799||',
    'GENERAL|Supply|1 Dec 2026|31 Dec 2026||day|1.15||',
  );
  await expect(form.cell('Quantity', 1)).toHaveAccessibleDescription('was 1,350');
  await expect(form.cell('Amount', 1)).toHaveAccessibleDescription('was 377.87');
});

test('a repeat invoice takes at most 30 keystrokes, and no mouse', async ({ apiAs, signInAs }) => {
  const api = await apiAs('keyer');
  await submitNovember(api);
  const december = await startBatch(api, 'POWER', '2026-12');
  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, december);

  // The page does the counting, so Shift and Ctrl count as keys of their own.
  const pressed = await keyer.page.evaluateHandle(() => {
    const keys: string[] = [];
    document.addEventListener('keydown', ({ key }) => keys.push(key), true);
    return keys;
  });

  await keyer.page.keyboard.press('Shift+E');
  await form.type('-1207\n476.42\n1420\n31');
  await keyer.page.keyboard.press('Control+Enter');
  await keyer.batch.expectStatus('In review');

  // Six fewer than the most allowed.
  expect(await pressed.jsonValue()).toHaveLength(24);
  expect(await api.batchIn('review', december.id)).toMatchObject({
    invoice: { number: 'E-1207', date: '2026-12-31', total: '476.42', tax: '43.31' },
    totals: { cost: '433.11' },
    keyedLines: [
      {
        service: METER,
        date: '2026-12-01',
        dateTo: '2026-12-31',
        quantity: '1420',
        amount: '397.46',
      },
      { service: METER, quantity: '31', amount: '35.65' },
    ],
  });

  // Whether the invoice's date has come depends on today's.
  const { items } = await api.get<Page<Problem>>(`/batches/${december.id}/problems`);
  expect(items.filter(({ code }) => !code.startsWith('future-'))).toEqual([]);
});

test('a credit note reuses an invoice’s amounts, made negative', async ({ apiAs, signInAs }) => {
  const api = await apiAs('keyer');
  await submitNovember(api);
  const credit = await startBatch(api, 'POWER', '2026-12');
  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, credit);

  await keyer.field('Start from').selectOption({ label: 'No earlier invoice' });
  await form.expectLines('||||||||');
  await keyer.field('Start from').selectOption({ label: 'November 2026 · E-1107 · 453.61' });

  await keyer.fill({ 'Invoice number': 'CN-9', 'Total with GST': '453.61 CR' });
  await keyer.press('Copy its amounts');
  await expect(keyer.page.getByRole('heading', { name: 'Credit note' })).toBeVisible();
  await keyer.press('Make the lines negative too');
  await keyer.batch.submit();

  expect(await api.batchIn('review', credit.id)).toMatchObject({
    invoice: { total: '-453.61', tax: '-41.24' },
    totals: { cost: '-412.37' },
  });
});

test('a duplicate number is flagged as it is typed, and needs a reason', async ({
  apiAs,
  signInAs,
}) => {
  const api = await apiAs('keyer');
  const first = await submitNovember(api);
  const second = await startBatch(api, 'POWER', '2026-12');
  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, second);
  const link = keyer.page.getByRole('alert').getByRole('link', { name: `batch ${first.number}` });

  await form.type('e 11/07');
  await expect(link).toHaveAttribute('href', `/batches/${first.id}`);
  await form.type('x');
  await expect(link).toBeHidden();
  await keyer.page.keyboard.press('Backspace');

  await expect(link).toBeVisible();
  await form.type('\n453.61\n');
  await expect(form.cell('Quantity', 1)).toBeFocused();
  await keyer.press('Copy its amounts');
  await keyer.press('Submit for review');
  await expect(keyer.page.getByText('This invoice number is in another batch.')).toBeVisible();
  await expect(keyer.field('Reason to key it again')).toBeFocused();
  await keyer.expectAccessible();

  await form.type('The supplier used the number twice.');
  await keyer.batch.submit();

  const reviewer = await signInAs('reviewer');
  await reviewer.batch.open(second);
  await expect(reviewer.batch.problem('already in batch')).toContainText('used the number twice');
});
