import { addCustomers, approveToLedger, InvoiceForm } from './support/manual-invoice';
import { expect, test } from './support/portal-test';

const SERVICES = [
  ['LIFT-1', 'Depot lift', 'Metro'],
  ['LIFT-2', 'Tower lift', 'Regional'],
  ['HOIST-1', 'Workshop hoist', 'Trams'],
];

test('a new supplier’s three-service invoice goes from nothing to the ledger', async ({
  admin,
  signInAs,
}) => {
  await addCustomers(admin);
  const keyer = await signInAs('keyer');
  const { page } = keyer;
  const section = (name: string) =>
    page.locator('pp-form-section', { has: page.getByRole('heading', { name, exact: true }) });

  await test.step('the guided flow creates what is missing', async () => {
    await keyer.goTo('Set-up');
    await page.getByRole('link', { name: 'Set up a new invoice' }).click();
    await keyer.fill({ Name: 'Example Lifts' }, section('Supplier'));
    await section('Service type').getByLabel('New', { exact: true }).check();
    await keyer.fill({ Name: 'Lift upkeep' }, section('Service type'));

    for (const [index, [Identifier, Name, customer]] of SERVICES.entries()) {
      if (index > 0) await keyer.press('Add another service');

      const service = page.getByRole('group', { name: `Service ${index + 1}` });
      await keyer.fill({ Identifier, Name, Customer: customer }, service);
      await page.getByRole('listbox').getByRole('option', { name: customer }).click();
    }

    await keyer.fill({ Name: 'Lift invoices' }, section('Batch type'));
    await keyer.press('Start keying');
  });

  await test.step('it lands on the keying form', async () => {
    const form = new InvoiceForm(keyer);
    await expect(keyer.field('Invoice number')).toBeFocused();

    await form.type('L-1\n30/11/26\n1,628.61\n');
    await form.type('\t\tInspection\t\t\t\t\t\t1200\t\t');
    await form.type('\t\tCall-out\t\t\t1.5\thour\t120.33\t\t\t');
    await form.type('\t\tGrease\t\t\t\t\t\t100.05');
    await expect(keyer.batch.controlTotal).toContainText('They agree');
    await keyer.batch.submit();
  });

  const id = new URL(page.url()).pathname.replace('/batches/', '');
  expect(await approveToLedger(await signInAs('reviewer'), { id })).toEqual([
    ['Metro', 'LIFT-1', '1,200.00', '120.00'],
    ['Regional', 'LIFT-2', '180.50', '18.05'],
    ['Trams', 'HOIST-1', '100.05', '10.01'],
  ]);
});
