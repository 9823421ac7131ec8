import { createTestDatabase, type TestDatabase } from '../rig/database';
import { NOVEMBER, PERIOD } from './support/carrier-month';
import { InvoiceForm, METER } from './support/manual-invoice';
import { MonthEndScreen, recordsIn } from './support/month-end-screen';
import { expect, test } from './support/portal-test';
import { setUpSixInputs } from './support/whole-month';

const TYPES = ['Carrier usage', 'Electricity', 'Fibre', 'Radio', 'Sites', 'Voice'];
const allIn = (state: string) => Object.fromEntries(TYPES.map((type) => [type, state]));

let other: TestDatabase;

test.beforeAll(async () => {
  other = await createTestDatabase({ empty: true });
});
test.afterAll(() => other.drop());

test('a month of all six inputs goes from an empty board to a closed period whose export equals the ledger', async ({
  admin,
  product,
  signInAs,
}) => {
  test.slow();
  const supervisor = await signInAs('supervisor');
  const board = new MonthEndScreen(supervisor);

  await test.step('the board is the supervisor’s home, and empty until something is expected', async () => {
    await expect(supervisor.page.getByText(/Nothing is expected for/)).toBeVisible();

    await setUpSixInputs(admin, other.url, product.fileDropRoot);
    await supervisor.page.goto(`/month-end?period=${PERIOD}`);
    for (const type of TYPES) await expect(board.row(type)).toContainText(/due 10 Dec 2026/i);
  });

  await test.step('the supervisor runs the automatic inputs', async () => {
    for (const type of ['Fibre', 'Radio', 'Voice']) await supervisor.press(`Run now: ${type}`);

    await expect(board.row('Fibre')).toContainText('Keying');
    await expect(board.row('Radio')).toContainText('In review');
    await expect(board.row('Voice')).toContainText('In review');
  });

  await test.step('the keyer starts and keys the others, and reconciles the stored charges', async () => {
    const keyer = await signInAs('keyer');
    const [ownBoard, form] = [new MonthEndScreen(keyer), new InvoiceForm(keyer)];

    const start = async (type: string) => {
      await ownBoard.open(PERIOD);
      await keyer.press(`Start: ${type}`);
    };

    await start('Carrier usage');
    await keyer.batch.upload(NOVEMBER);
    await keyer.batch.expectStatus('Keying');
    await expect(board.row('Carrier usage')).toContainText('with Test keyer');
    await keyer.batch.keyInvoice('C-1001', '30/11/26', '215.85', '19.62');
    await keyer.batch.submit();

    await start('Electricity');
    await keyer.batch.keyInvoice('E-1107', '30/11/26', '453.61', '41.24');
    await keyer.pick('Service', METER);
    await form.cell('Description', 1).click();
    await form.type('Usage\t\t\t\t\t\t412.37\t');
    await keyer.batch.submit();

    await start('Sites');
    await keyer.batch.keyInvoice('S-1', '30/11/26', '270.00', '20.00');
    await form.cell('Service', 1).click();
    await form.paste('Service\tDescription\tAmount\nSITE-NORTH\tLights\t200\nWATER-1\tWater\t50');
    await expect(keyer.batch.controlTotal).toContainText('They agree');
    await keyer.batch.submit();

    await ownBoard.open(PERIOD);
    await ownBoard.row('Fibre').getByRole('link', { name: 'Batch' }).click();
    await keyer.batch.submit();
  });

  await test.step('the board has followed, and all is preliminary', async () => {
    await board.expectStates(allIn('In progress'));
    await board.expectRows('Figures', [
      ['Revenue', '4,227.73', '0.00', '4,227.73'],
      ['Cost', '918.60', '0.00', '918.60'],
      ['Margin', '3,309.13', '0.00', '3,309.13'],
    ]);
  });

  await test.step('the reviewer approves, and the obstacles fall away', async () => {
    await supervisor.press('Close period');
    await expect(supervisor.dialog.getByRole('listitem')).toHaveCount(6);

    const reviewer = await signInAs('reviewer');
    const ownBoard = new MonthEndScreen(reviewer);

    for (const type of TYPES) {
      await ownBoard.open(PERIOD);
      await ownBoard.row(type).getByRole('link', { name: 'Batch' }).click();
      await expect(reviewer.button('Approve')).toBeVisible();
      if (await reviewer.page.getByLabel('I have read and accept').isVisible())
        await reviewer.batch.acceptWarnings();
      await reviewer.batch.approve();
      await expect(supervisor.dialog.getByRole('listitem').filter({ hasText: type })).toHaveCount(
        0,
      );
    }
  });

  await test.step('the supervisor closes the period', async () => {
    await expect(supervisor.figure('Final revenue')).toHaveText('4,227.73');
    await supervisor.expectAccessible();
    await supervisor.answer('Close November 2026');

    await board.expectStatus('Closed');
    await board.expectStates(allIn('Finalised'));
    expect((await supervisor.rowsOf('Figures'))[0]).toEqual([
      'Revenue',
      '0.00',
      '4,227.73',
      '4,227.73',
    ]);
    expect((await supervisor.rowsOf('Cost and revenue by month')).slice(10)).toEqual([
      ['October 2026', '0.00', '0.00'],
      ['November 2026', '918.60', '4,227.73'],
    ]);
  });

  await test.step('the journal balances, and its payables are the invoices', async () => {
    await board.openTab('Journal');
    await expect(
      supervisor.page.getByRole('table', { name: 'Journal' }).getByRole('row', { name: 'Total' }),
    ).toHaveText(/5,644\.97\s*5,644\.97/);

    const lines = recordsIn(await supervisor.download('Download CSV of the journal'));
    expect(lines.filter(({ purpose }) => purpose === 'payable')).toMatchObject([
      { description: 'Payable: Example Carrier', credit: '275.85' },
      { description: 'Payable: Example Utility', credit: '723.61' },
    ]);
  });

  await test.step('the bills and sales download for Xero and MYOB', async () => {
    await board.expectRows('Files for finance', [
      ['Supplier bills', '4 bills', '999.46', 'CSV'],
      ['Customer sales', '3 invoices', '4,645.50', 'CSV'],
    ]);
    const [sale] = recordsIn(await supervisor.download('Download CSV of Customer sales'));
    expect(sale).toMatchObject({ '*ContactName': 'Metro', Total: '596.91' });

    await supervisor.page.getByLabel('Layout').selectOption('MYOB');
    await expect(
      supervisor.page.getByRole('link', { name: 'Download CSV of Supplier bills' }),
    ).toHaveAttribute('href', /layout=myob/);
    await supervisor.expectAccessible();
  });

  await test.step('each customer has a statement', async () => {
    await board.openTab('Statements');
    await board.expectRows('Statements', [
      ['Metro', '542.64', '54.27', '596.91', 'Preview'],
      ['Regional', '3,477.65', '342.76', '3,820.41', 'Preview'],
      ['Trams', '207.44', '20.74', '228.18', 'Preview'],
    ]);

    const statement = recordsIn(await supervisor.download('CSV of the statement for Trams'));
    expect(statement.at(-1)).toMatchObject({ Service: 'Total', Total: '228.18' });

    expect(await supervisor.download('PDF of the statement for Trams')).toMatch(/^%PDF/);
    expect(await supervisor.download('Itemised statement for Trams')).toContain('sheet2.xml');
    expect(await supervisor.download('All PDFs')).toMatch(/statement-TRAMS-[\d-]+(draft)?\.pdf/);

    const { page } = supervisor;
    const preview = page.getByRole('link', { name: 'Preview the statement for Trams' });
    const shown = await page.request.get(await preview.getAttribute('href'));
    expect(shown.headers()['content-disposition']).toMatch(/^inline/);
    await supervisor.expectAccessible();
  });

  await test.step('the export equals the ledger', async () => {
    await board.openTab('Exports');
    await expect(supervisor.figure('GST on revenue')).toHaveText('417.77');
    await supervisor.press('Make export');
    await supervisor.answer('Make export');
    await expect(supervisor.page.getByText('Nothing is waiting')).toBeVisible();

    const exported = await supervisor.download('Download CSV of export 1');
    expect(await supervisor.download('Download XLSX of export 1')).toMatch(/^PK/);
    await supervisor.expectAccessible();

    expect(
      recordsIn(exported)
        .map((row) => [row.service, row.customer, row.cost, row.revenue, row.tax].join(' '))
        .sort(),
    ).toEqual([
      '0491570006 METRO 10.26 16.25 1.63',
      '0491570006 METRO 25.00 27.00 2.70',
      '0491570156 METRO 3.42 5.00 0.50',
      '0491570156 METRO 6.38 6.89 0.69',
      '0491570156 REGIONAL 3.42 5.00 0.50',
      '0491570156 REGIONAL 6.37 6.88 0.69',
      '0491570313 TRAMS 0.68 10.00 1.00',
      '6001234567 METRO 137.49 137.49 13.75',
      '6001234567 REGIONAL 137.44 137.44 13.74',
      '6001234567 TRAMS 137.44 137.44 13.74',
      'FIBRE-1 REGIONAL 0.00 3028.33 302.83',
      'L-00042 REGIONAL 140.71 250.00 25.00',
      'RADIO-1 METRO 0.00 150.01 15.00',
      'SITE-NORTH METRO 200.00 200.00 20.00',
      'TRUNK-1 TRAMS 60.00 60.00 6.00',
      'WATER-1 REGIONAL 50.00 50.00 0.00',
    ]);

    await supervisor.page.getByRole('link', { name: 'November 2026' }).click();
    expect(await supervisor.download('Download CSV of these entries')).toBe(`\uFEFF${exported}`);
  });

  await test.step('a report leads into another, to the entries, and to the charge', async () => {
    await board.openTab('By supplier');
    await expect
      .poll(async () =>
        (await supervisor.rowsOf('Report by supplier')).map((row) => row.slice(0, 4)),
      )
      .toEqual([
        ['Our own services', '0.00', '3,178.34', '3,178.34'],
        ['Example Utility', '662.37', '662.37', '0.00'],
        ['Example Carrier', '256.24', '387.02', '130.78'],
      ]);

    await supervisor.page.getByRole('link', { name: 'By customer: Our own services' }).click();
    await supervisor.page.getByRole('link', { name: 'Metro', exact: true }).click();
    await expect(supervisor.figure('Revenue')).toHaveText('150.01');
    await expect(supervisor.button('Clear the filter Our own services only')).toBeVisible();
    await supervisor.expectAccessible();

    await supervisor.press('Clear');
    await supervisor.pick('Service type', 'Water');
    await expect(supervisor.figure('Revenue')).toHaveText('50.00');
    await supervisor.page.getByRole('link', { name: '50.00', exact: true }).click();
    await expect(supervisor.page.getByRole('heading', { name: 'WATER-1 GENERAL' })).toBeVisible();
  });
});
