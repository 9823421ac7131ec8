import type { Format } from '@preprocessor/contracts';

import { batchInKeying, carrierFile, COLUMNS, setUpCarrier } from './support/carrier-month';
import { expect, test } from './support/portal-test';

const rental = (service: string, amount: string) =>
  `${service},01/11/2026,RENTAL,1,month,${amount}`;

test('a keyer mends services, lines and fields, and the reviewer sees each change', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin, {
    fields: [
      { key: 'run', label: 'Bill run', type: 'choice', required: true, choices: ['A', 'B'] },
    ],
  });
  const file = carrierFile(
    'rentals.csv',
    rental('0491570006', '250.00'),
    rental('0491570156', '30.00'),
    rental('MOB-156', '10.00'),
    rental('TEST-SIM', '5.00'),
    rental('0491570737', '20.00'),
    rental('0491571266', '40.00'),
    rental('0491570006', '1O.00'),
  );
  const batch = await batchInKeying(await apiAs('keyer'), file);
  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);

  await test.step('problems download as CSV', async () => {
    const csv = await keyer.download('Download problems as CSV');
    expect(csv.match(/unknown-service/g)).toHaveLength(4);
  });

  await test.step('unknown services are mapped, excluded, and created together', async () => {
    await keyer.batch.problem('MOB-156').getByRole('button', { name: 'Set up service' }).click();
    await keyer.field('Map to an existing service').check();
    await keyer.pick('Existing service', '0491570156');
    await keyer.answer('Map service');

    await keyer.batch.problem('TEST-SIM').getByRole('button', { name: 'Set up service' }).click();
    await keyer.field('Exclude').check();
    await keyer.answer('Exclude service', { Reason: 'The carrier’s own test SIM.' });

    await keyer.press('Mend all unknown services');
    await expect(keyer.dialog).toContainText('0491571266, 0491570737');
    await keyer.pick('Service type', 'Mobile');
    await keyer.pick('Customer', 'Trams');
    await keyer.fill({ 'Share %': '60' });
    await keyer.press('Create all');
    await expect(keyer.dialog).toContainText('The shares add up to 60%, not 100%.');

    await keyer.press('Add a customer');
    await keyer.field('Customer 2').fill('r');
    await expect(keyer.page.getByRole('option')).toHaveText([/Metro/, /Regional/, /Trams/]);
    await keyer.page.keyboard.press('ArrowDown');
    await keyer.page.keyboard.press('Tab');
    await expect(keyer.field('Customer 2')).toHaveValue('Regional');
    await keyer.answer('Create all');
    await expect(keyer.batch.problem('is not set up')).toHaveCount(0);
  });

  await test.step('one line is corrected and another excluded', async () => {
    await keyer.batch.openTab('Lines');
    await keyer.press('Change row 2');
    await keyer.page.getByRole('menuitem', { name: 'Correct' }).click();
    await keyer.answer('Save correction', { Amount: '25', Reason: 'The point slipped.' });

    await keyer.press('Change row 3');
    await keyer.page.getByRole('menuitem', { name: 'Exclude' }).click();
    await keyer.answer('Exclude line', { Reason: 'In dispute.' });
    await expect(keyer.page.getByText('35.00 unrecovered')).toBeVisible();
    await keyer.expectAccessible();
  });

  await test.step('an unreadable row is overridden, and made good by an adjustment', async () => {
    await keyer.batch.problem('"1O.00"').getByRole('button', { name: 'Override' }).click();
    await keyer.answer('Override', { Reason: 'Keyed as an adjustment.' });

    await keyer.batch.openTab('Adjustments');
    await keyer.press('Add an adjustment');
    await keyer.pick('Service', '0491570006');
    await keyer.answer('Save adjustment', {
      'Charge type': 'rental',
      Amount: '10',
      Reason: 'Row 8 of the file.',
    });
  });

  await test.step('each of those can be undone', async () => {
    await keyer.batch.problem('"1O.00"').getByRole('button', { name: 'Undo override' }).click();
    await keyer.batch
      .problem('"1O.00"')
      .getByRole('button', { name: 'Override', exact: true })
      .click();
    await keyer.answer('Override', { Reason: 'Keyed as an adjustment.' });

    await keyer.press('Include again');
    await expect(keyer.page.getByText('30.00 unrecovered')).toBeVisible();
    await keyer.batch.problem('TEST-SIM').getByRole('button', { name: 'Set up' }).click();
    await keyer.field('Exclude').check();
    await keyer.answer('Exclude service', { Reason: 'The carrier’s own test SIM.' });

    await keyer.press('Add an adjustment');
    await keyer.pick('Service', '0491570156');
    await keyer.answer('Save adjustment', { Amount: '7', Reason: 'A late fee.' });
    await expect(keyer.figure('Cost')).toHaveText('147.00');

    const fee = keyer.page.getByRole('row', { name: 'A late fee.' }).getByRole('button');
    await fee.click();
    await keyer.answer('Save adjustment', { Amount: '-2' });
    await expect(keyer.figure('Cost')).toHaveText('138.00');
    await fee.click();
    await keyer.answer('Remove');
    await expect(keyer.figure('Cost')).toHaveText('140.00');

    await keyer.batch.openTab('Lines');
    await keyer.press('Change row 6');
    await keyer.page.getByRole('menuitem', { name: 'Correct' }).click();
    await keyer.answer('Save correction', { Amount: '2', Reason: 'The wrong row.' });
    await expect(keyer.page.getByText('The wrong row.')).toBeVisible();
    await expect(keyer.figure('Cost')).toHaveText('122.00');
    await keyer.press('Change row 6');
    await keyer.page.getByRole('menuitem', { name: 'Restore as read' }).click();
    await expect(keyer.figure('Cost')).toHaveText('140.00');
  });

  await test.step('a required field must be keyed', async () => {
    await keyer.batch.keyInvoice('C-1002', '30 Nov 2026', '154.00', '14.00');
    await keyer.press('Submit for review');
    await expect(keyer.field('Bill run')).toHaveAccessibleDescription('This is required.');

    await keyer.field('Bill run').selectOption({ label: 'B' });
    await keyer.batch.submit();
  });

  // The cost is 25 + 30 + 10 + 5 + 20 + 40 + 10. All but the excluded 35 earns 8% more.
  const reviewer = await signInAs('reviewer');
  await reviewer.batch.open(batch);
  await expect(reviewer.figure('Cost')).toHaveText('140.00');
  await expect(reviewer.figure('Preliminary revenue')).toHaveText('113.40');
  await expect(reviewer.batch.problem('Keyed as an adjustment.')).toBeVisible();
  await expect(reviewer.batch.problem('The carrier’s own test SIM.')).toBeVisible();

  await reviewer.page.getByRole('button', { name: 'Show all' }).click();
  await expect(reviewer.itemsOf('Edits')).toContainText([
    /Corrected.*The point slipped.*250\.00.*25/,
    /Excluded.*In dispute/,
    /Overrode an error.*Keyed as an adjustment/,
    /Restored/,
    /C-1002/,
  ]);
  await reviewer.expectAccessible();

  await reviewer.page.getByRole('link', { name: '2 lines corrected or excluded' }).click();
  await expect(reviewer.page.getByText(/Read as amount 250\.00.*The point slipped/)).toBeVisible();
  await reviewer.page.getByRole('link', { name: '1 adjustment added' }).click();
  await expect(reviewer.page.getByRole('cell', { name: 'Row 8 of the file.' })).toBeVisible();

  await reviewer.batch.acceptWarnings();
  await reviewer.batch.approve();
});

test('files are added, replaced, read again and removed, and the batch is cancelled', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);
  const first = carrierFile('first.csv', rental('0491570006', '22.00'));
  const batch = await batchInKeying(await apiAs('keyer'), first);
  const keyer = await signInAs('keyer');
  const files = keyer.page.getByRole('list', { name: 'Files' }).getByRole('listitem');

  await keyer.batch.open(batch);
  await keyer.fill({ 'Invoice number': 'C-1003' });
  await keyer.batch.openTab('Files');

  await keyer.batch.upload({ ...first, name: 'copy.csv' }, 'Add a file');
  await expect(keyer.page.getByRole('alert')).toContainText('same content, in first.csv');

  await keyer.batch.upload(carrierFile('second.csv', rental('0491570156', '11.00')), 'Add a file');
  await expect(keyer.figure('Cost')).toHaveText('33.00');
  await keyer.expectAccessible();

  await keyer.batch.upload(carrierFile('reissued.csv', rental('0491570006', '44.00')), 'Replace');
  await expect(keyer.figure('Cost')).toHaveText('55.00');

  await files.filter({ hasText: 'second.csv' }).getByRole('button', { name: 'Remove' }).click();
  await keyer.answer('Remove file', { Reason: 'It belongs to December.' });
  await expect(keyer.figure('Cost')).toHaveText('44.00');

  const { revision } = await admin.get<Format>('/formats/CARRIER');
  const definition = { kind: 'table', columns: COLUMNS, flipSign: true };
  await admin.patch('/formats/CARRIER', { revision, definition });
  await expect(keyer.field('Invoice number')).toHaveValue('C-1003');

  await keyer.page.reload();
  await keyer.press('Read again');
  await expect(files).toHaveText([/reissued\.csv.*version 2/]);
  await expect(keyer.figure('Cost')).toHaveText('-44.00');

  await keyer.press('Cancel batch');
  await keyer.answer('Cancel batch', { Reason: 'Starting again.' });
  await keyer.batch.expectStatus('Cancelled');
});

test('what a file says of its invoice fills the form', async ({ admin, apiAs, signInAs }) => {
  await setUpCarrier(admin);
  const { revision } = await admin.get<Format>('/formats/CARRIER');
  const invoice = { number: { label: 'Invoice' }, date: { label: 'Issued' } };
  const definition = { kind: 'table', columns: COLUMNS, invoice };
  await admin.patch('/formats/CARRIER', { revision, definition });

  const { text } = carrierFile('', rental('0491570006', '25.00'));
  const file = { name: 'stated.csv', text: `Invoice,C-2001\nIssued,30/11/2026\n${text}` };
  const keyer = await signInAs('keyer');
  await keyer.batch.open(await batchInKeying(await apiAs('keyer'), file));

  await expect(keyer.page.getByText('Filled in from the file')).toBeVisible();
  await expect(keyer.field('Invoice number')).toHaveValue('C-2001');
  await expect(keyer.field('Invoice date')).toHaveValue('30 Nov 2026');

  await keyer.fill({ 'Total with GST': '27.50' });
  await expect(keyer.field('Of which GST')).toHaveValue('2.50');
  await keyer.batch.submit();
});
