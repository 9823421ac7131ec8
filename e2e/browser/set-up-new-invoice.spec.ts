import type { Page } from '@preprocessor/contracts';

import {
  addCustomers,
  approveToLedger,
  InvoiceForm,
  METER,
  setUpUtility,
} from './support/manual-invoice';
import type { Portal } from './support/portal';
import { expect, test } from './support/portal-test';

const step = (keyer: Portal, name: string) => keyer.page.getByRole('group', { name, exact: true });

async function describeService(
  keyer: Portal,
  number: number,
  identifier: string,
  customer: string,
) {
  const service = step(keyer, `Service ${number}`);
  await keyer.fill(
    { Identifier: identifier, Name: `Site ${identifier}`, Customer: customer },
    service,
  );
  await keyer.page.getByRole('listbox').getByRole('option', { name: customer }).click();
}

test('three services from a new supplier go from nothing to the ledger', async ({
  admin,
  signInAs,
}) => {
  await addCustomers(admin);
  const keyer = await signInAs('keyer');

  await keyer.press('New batch');
  // By keyboard: leaving the empty batch type shows its error, which moves the link during a click.
  await keyer.page.getByRole('link', { name: 'Key an invoice from a new supplier' }).press('Enter');
  await keyer.fill({ Name: 'Ridge Security' }, step(keyer, 'Supplier'));

  await step(keyer, 'Service type').getByLabel('New', { exact: true }).check();
  await keyer.fill({ Name: 'Patrols' }, step(keyer, 'Service type'));
  await describeService(keyer, 1, 'NORTH', 'Metro');
  await keyer.press('Add another service');
  await describeService(keyer, 2, 'BAY', 'Trams');
  await keyer.press('Add another service');
  await describeService(keyer, 3, 'DEPOT', 'Regional');
  await keyer.field('Period').selectOption('2026-11');
  await expect(step(keyer, 'Batch type').getByLabel('Name')).toHaveValue('Ridge Security invoice');
  await keyer.page.getByLabel('Expect an invoice every month').check();
  await keyer.expectAccessible();

  await keyer.press('Start keying');
  const form = new InvoiceForm(keyer);
  await expect(keyer.field('Invoice number')).toBeFocused();

  await form.type('R-1\n30/11/26\n1,628.61\n');
  await form.type('\t\tPatrols\t\t\t\t\t\t1200\t\t');
  await form.type('\t\tCall-out\t\t\t1.5\thour\t120.33\t\t\t');
  await form.type('\t\tKeys\t\t\t\t\t\t100.05');
  await expect(keyer.batch.controlTotal).toContainText('They agree');
  await keyer.batch.submit();

  const id = new URL(keyer.page.url()).pathname.split('/')[2];
  expect(await approveToLedger(await signInAs('reviewer'), { id })).toEqual([
    ['Metro', 'NORTH', '1,200.00', '120.00'],
    ['Regional', 'DEPOT', '100.05', '10.01'],
    ['Trams', 'BAY', '180.50', '18.05'],
  ]);
  expect(await admin.get('/batch-types?search=ridge')).toMatchObject({
    items: [{ expected: { from: '2026-11', everyMonths: 1 } }],
  });
});

test('after a refusal, a reload and a lost answer it carries on, creating nothing twice', async ({
  admin,
  signInAs,
}) => {
  await setUpUtility(admin);
  const keyer = await signInAs('keyer');
  const code = step(keyer, 'Batch type').getByLabel('Code');

  await keyer.page.goto('/setup/new-invoice');
  await keyer.fill({ Name: 'Bay Power' }, step(keyer, 'Supplier'));
  await keyer.pick('Which service type', 'Electricity');
  await describeService(keyer, 1, 'M-1', 'Metro');
  await code.fill('POWER');
  await keyer.press('Start keying');

  await expect(code).toHaveAccessibleDescription('Electricity already has the code POWER.');
  await expect(keyer.page.getByText('will not be created twice')).toBeVisible();
  await keyer.expectAccessible();

  await keyer.page.reload();
  await expect(keyer.field('Which supplier')).toHaveValue('Bay Power');
  await expect(keyer.field('Which service')).toHaveValue('M-1');
  await code.fill('BAY');
  await keyer.page.getByLabel('Expect an invoice every month').check();

  // The server acts on the request, but the browser is told that it timed out.
  await keyer.page.route(
    '/api/batch-types',
    async (route) => {
      await route.fetch();
      await route.fulfill({ status: 408 });
    },
    { times: 1 },
  );
  await keyer.press('Start keying');
  await expect(keyer.page.getByRole('alert')).toContainText('error 408');

  await keyer.press('Start keying');
  await expect(keyer.field('Service')).toHaveValue('M-1');

  for (const path of [
    '/suppliers?search=bay',
    '/services?search=M-1',
    '/batch-types?search=bay',
    '/batches',
  ]) {
    expect((await admin.get<Page<unknown>>(path)).items, path).toHaveLength(1);
  }
});

test('where everything exists, only the batch is started', async ({ admin, signInAs }) => {
  await setUpUtility(admin);
  const keyer = await signInAs('keyer');

  await keyer.page.goto('/setup/new-invoice');
  await step(keyer, 'Supplier').getByLabel('Existing', { exact: true }).check();
  await keyer.pick('Which supplier', 'Example Utility');
  await step(keyer, 'Service 1').getByLabel('Existing', { exact: true }).check();
  await keyer.pick('Which service', METER);
  await step(keyer, 'Batch type').getByLabel('Existing', { exact: true }).check();
  await keyer.field('Which batch type').selectOption('Electricity');
  await keyer.expectAccessible();

  await keyer.press('Start keying');
  await expect(keyer.field('Service')).toHaveValue(METER);
  expect((await admin.get<Page<unknown>>('/batch-types')).items).toHaveLength(2);
});
