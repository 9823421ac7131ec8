import type { Format } from '@preprocessor/contracts';

import { PERIOD, setUpCarrier } from './support/carrier-month';
import { mapColumn, unfold } from './support/designer';
import { approveToLedger } from './support/manual-invoice';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

/** Record types, amounts in cents, phone numbers without their zero, and a total in a trailer. */
const HARBOUR = [
  'Harbour Mobile statement',
  'Invoice number: H-2611',
  'Rec;Handset;Posted;Item;Tariff;Owing',
  'D;491570006;03/11/2026;RENTAL;9900;2500',
  'N;491570006;03/11/2026;Contract renews in March;;',
  'D;491570156;09/11/2026;RENTAL;9900;1250',
  'T;;;;;3750',
];

test('a format is designed for an unseen layout, and takes its file to the ledger', async ({
  admin: api,
  signInAs,
}) => {
  await setUpCarrier(api);
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await test.step('the admin adjusts the proposal against the preview', async () => {
    await setUp.list('Formats');
    await setUp.follow('New format');

    await setUp.chooseFile('Choose a sample file', 'harbour.txt', ...HARBOUR);
    await mapColumn(admin, 'Service column', 'Handset');
    await mapColumn(admin, 'Charge type column', 'Item');
    await mapColumn(admin, 'Amount column', 'Owing');
    for (const label of ['Description column', 'Quantity column'])
      await admin.field(label).selectOption('None');

    await admin.page.getByRole('button', { name: /^Problems \d/ }).click();
    await expect(admin.page.getByRole('group', { name: 'Problems' })).toContainText(
      /Row 5.*“An empty amount is zero”, under Amounts/,
    );
    await admin.expectAccessible();

    await unfold(admin, 'Which rows are lines');
    await admin.press('Add a condition');
    await mapColumn(admin, 'Condition 1 column', 'Rec');
    await admin.fill({ 'Condition 1 text': 'D' });
    await unfold(admin, 'Amounts');
    await admin.fill({ 'Implied decimals: Amount': '2' });
    await unfold(admin, 'Service identifiers');
    await admin.page.getByLabel('They are Australian phone numbers').check();

    await unfold(admin, 'The invoice');
    await admin.field('Total without GST').selectOption('In a column');
    await mapColumn(admin, 'Total without GST column', 'Owing');
    await admin.page
      .locator('pp-invoice-places')
      .getByRole('button', { name: 'Add a condition' })
      .click();
    await mapColumn(admin, 'Total without GST condition 1 column', 'Rec');
    await admin.fill({ 'Total without GST condition 1 text': 'T' });

    await admin.press('Lines');
    await expect(admin.figure('Amount')).toHaveText('37.50');
    await expect(admin.button('Problems')).toBeVisible();
    await expect
      .poll(() => admin.rowsOf('Lines'))
      .toEqual([
        ['4', '0491570006', 'RENTAL', '', '25.00'],
        ['6', '0491570156', 'RENTAL', '', '12.50'],
      ]);
    await admin.expectAccessible();

    await admin.press('The file');
    await admin.expectAccessible();
    await admin.fill({ Name: 'Harbour statement' });
    await setUp.add('format');
  });

  await test.step('the admin makes a batch type with it', async () => {
    await setUp.follow('Add a batch type');
    await expect(admin.field('Format')).toHaveValue('Harbour statement');
    await admin.fill({ Name: 'Harbour rental' });
    await admin.pick('Supplier', 'Example Carrier');
    await setUp.add('batch type');
  });

  await test.step('the file is uploaded, approved and posted at cost plus 8%', async () => {
    const keyer = await signInAs('keyer');
    await keyer.batch.start('Harbour rental', PERIOD);
    await keyer.batch.upload({ name: 'harbour.txt', text: HARBOUR.join('\n') });
    await expect(keyer.field('Invoice number')).toHaveValue('H-2611');
    await keyer.batch.keyInvoice('H-2611', '30/11/26', '41.25', '3.75');
    await keyer.batch.submit();

    const id = new URL(keyer.page.url()).pathname.split('/')[2];
    expect(await approveToLedger(await signInAs('reviewer'), { id })).toEqual([
      ['Metro', '0491570006', '27.00', '2.70'],
      ['Metro', '0491570156', '6.75', '0.68'],
      ['Regional', '0491570156', '6.75', '0.68'],
    ]);
  });
});

test('a fixed-width file is proposed, and a change makes a new version', async ({
  admin: api,
  signInAs,
}) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await admin.page.goto('/setup/add/formats');
  await admin.fill({ Name: 'Circuits' });
  await admin.press('Add format');
  await expect(admin.field('Service column')).toHaveAccessibleDescription(/Name the column/);

  await setUp.chooseFile(
    'Choose a sample file',
    'circuits.txt',
    'Service     Date          Amount',
    'L-00042     03/11/2026    140.70',
    'L-00043     04/11/2026      9.30',
  );
  await expect(admin.field('Kind of file')).toHaveValue('fixed-width');
  await expect(admin.figure('Amount')).toHaveText('150.00');

  await admin.fill({ 'Service column start': '3', 'Service column width': '5' });
  await expect
    .poll(async () => (await admin.rowsOf('Lines')).map(([, service]) => service))
    .toEqual(['00042', '00043']);
  await admin.press('The file');
  await admin.expectAccessible();
  await setUp.add('format');

  await unfold(admin, 'Amounts');
  await admin.page.getByLabel('Flip the sign').check();
  await setUp.save();
  await expect(setUp.history.first()).toContainText(/Version:\s*1\s*→\s*2/);
  expect((await api.get<Format>('/formats/CIRCUITS')).definition).toMatchObject({
    kind: 'fixed-width',
    columns: { service: { start: 3, width: 5 } },
    flipSign: true,
  });
});

test('a built-in format cannot be changed, but its copy can', async ({ admin: api, signInAs }) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await setUp.open('Formats', 'Telstra Online Billing Service');
  await expect(admin.field('Amount column')).toBeDisabled();
  await admin.expectAccessible();

  await setUp.follow('Copy');
  await expect(admin.field('Name')).toHaveValue('Copy of Telstra Online Billing Service');
  await admin.fill({ Name: 'Ours' });
  await unfold(admin, 'Opening the file');
  await admin.field('Separator').selectOption('Tab');
  await admin.expectAccessible();
  await setUp.add('format');

  const [original, copy] = [
    await api.get<Format>('/formats/telstra-obs'),
    await api.get<Format>('/formats/OURS'),
  ];
  expect(copy.definition).toEqual({ ...original.definition, separator: '\t' });
});
