import Papa from 'papaparse';

import { NOVEMBER, PERIOD, setUpCarrier } from './support/carrier-month';
import { expect, test } from './support/portal-test';

test("a carrier's file becomes approved ledger entries, to the cent", async ({
  admin,
  signInAs,
}) => {
  await setUpCarrier(admin);
  const keyer = await signInAs('keyer');
  const reviewer = await signInAs('reviewer');

  await test.step('the keyer uploads the file', async () => {
    await expect(keyer.page.getByText('Nothing is waiting for you')).toBeVisible();

    await keyer.batch.start('Carrier usage', PERIOD);
    await keyer.batch.expectStatus('Awaiting input');

    await keyer.batch.upload(NOVEMBER);
    await keyer.batch.expectStatus('Keying');
  });

  await test.step('the keyer keys the invoice and sets up the unknown service', async () => {
    await keyer.goTo('Inbox');
    await keyer.page.getByRole('link', { name: 'Key Carrier usage' }).click();

    await keyer.batch.keyInvoice('C-1001', '30/11/26', '$215.85', '19.62');
    await expect(keyer.batch.controlTotal).toContainText('They agree');

    await keyer.batch.problem('0491570313').getByRole('button', { name: 'Set up' }).click();
    await keyer.pick('Service type', 'Mobile');
    await keyer.pick('Customer', 'Trams');
    await keyer.answer('Create service');

    await expect(keyer.figure('Preliminary revenue')).toHaveText('327.02');
    await keyer.batch.submit();
  });

  await test.step('the reviewer sees the figures', async () => {
    // This inbox has been open since before the batch began.
    await expect(reviewer.navigation.getByRole('link', { name: 'Inbox 1' })).toBeVisible();
    await reviewer.page.getByRole('link', { name: 'Review Carrier usage' }).click();

    await expect(reviewer.figure('Cost')).toHaveText('196.23');
    await expect(reviewer.figure('Preliminary revenue')).toHaveText('327.02');
    await expect(reviewer.figure('Margin')).toHaveText('130.79');
    await expect(reviewer.page.getByText('8 lines · rounding -0.01')).toBeVisible();
    await expect(reviewer.page.getByText('plus GST 32.71')).toBeVisible();

    await expect
      .poll(() => reviewer.rowsOf('Charges'))
      .toEqual([
        ['0491570006', 'DATA', '7.5 GB', '10.26', '16.25', '5.99'],
        ['0491570006', 'RENTAL', '1 month', '25.00', '27.00', '2.00'],
        ['0491570156', 'DATA', '5 GB', '6.84', '10.00', '3.16'],
        ['0491570156', 'RENTAL', '1 month', '12.75', '13.77', '1.02'],
        ['0491570313', 'DATA', '0.5 GB', '0.68', '10.00', '9.32'],
        ['L-00042', 'DATA', '100.5 GB', '140.71', '250.00', '109.29'],
      ]);
  });

  await test.step('the reviewer opens a charge, down to the rows of the file', async () => {
    await reviewer.page.getByRole('link', { name: '0491570006 DATA' }).click();

    await expect
      .poll(async () => (await reviewer.rowsOf('Working')).map(([, ...figures]) => figures))
      .toEqual([
        ['7.5 GB', '', ''],
        ['5 GB', '0.00', '0.00'],
        ['', '', '10.00'],
        ['2.5 GB', '2.50', '6.25'],
        ['', '', '16.25'],
      ]);
    expect(await reviewer.rowsOf('Split')).toEqual([['Metro', '100%', '10.26', '16.25', '1.63']]);
    await expect
      .poll(() => reviewer.rowsOf('Lines'))
      .toEqual([
        ['november.csv'],
        ['2', '0491570006', '3 Nov 2026', 'DATA', '3,072 MB', '4.1035'],
        ['3', '0491570006', '17 Nov 2026', 'DATA', '4,608 MB', '6.1515'],
      ]);

    expect(await reviewer.download('november.csv')).toBe(NOVEMBER.text);
    await reviewer.page.goBack();
  });

  await test.step('the reviewer accepts the warning of a new service, and approves', async () => {
    await expect(reviewer.batch.problems).toHaveText([/Test keyer added the service 0491570313/]);
    await reviewer.press('Approve');
    await expect(reviewer.page.getByText('Accept the warnings before you approve')).toBeVisible();

    await reviewer.batch.acceptWarnings();
    await reviewer.batch.approve();
    await keyer.batch.expectStatus('Finalised');
  });

  await test.step('a supervisor reads the history and downloads the ledger', async () => {
    const supervisor = await signInAs('supervisor');
    await supervisor.goTo('Batches');

    await supervisor.page.getByRole('link', { name: 'Carrier usage' }).click();
    await supervisor.batch.openTab('History');
    await expect(
      supervisor.page.getByRole('list', { name: 'History' }).getByRole('listitem'),
    ).toContainText([
      /Uploaded november\.csv.*Test keyer/,
      /Submitted for review.*Test keyer/,
      /Approved revenue of 327\.02.*Test reviewer/,
    ]);

    await supervisor.goTo('Ledger');
    await supervisor.field('Period').selectOption(PERIOD);
    await expect(supervisor.figure('Revenue')).toHaveText('327.02');
    await expect(supervisor.figure('GST on revenue')).toHaveText('32.71');

    const csv = await supervisor.download('Download CSV');
    const { data } = Papa.parse<Record<string, string>>(csv.trim(), { header: true });
    expect(
      data.map((row) => [row.service, row.chargeType, row.customer, row.revenue, row.tax]).sort(),
    ).toEqual([
      ['0491570006', 'DATA', 'METRO', '16.25', '1.63'],
      ['0491570006', 'RENTAL', 'METRO', '27.00', '2.70'],
      ['0491570156', 'DATA', 'METRO', '5.00', '0.50'],
      ['0491570156', 'DATA', 'REGIONAL', '5.00', '0.50'],
      ['0491570156', 'RENTAL', 'METRO', '6.89', '0.69'],
      ['0491570156', 'RENTAL', 'REGIONAL', '6.88', '0.69'],
      ['0491570313', 'DATA', 'TRAMS', '10.00', '1.00'],
      ['L-00042', 'DATA', 'REGIONAL', '250.00', '25.00'],
    ]);

    await supervisor.page.getByRole('link', { name: '6.88', exact: true }).click();
    await expect(supervisor.page.getByRole('heading', { name: '0491570156 RENTAL' })).toBeVisible();
  });
});
