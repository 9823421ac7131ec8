import * as xlsx from '@e965/xlsx';
import type { BatchType, LedgerEntry } from '@preprocessor/contracts';

import { addService, batchInKeying, carrierFile, setUpCarrier } from './support/carrier-month';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

const DEPARTMENTS = ['Metro', 'TRAMS', 'regional ', 'Harbour Ferries', 'harbour ferries', 'Parks'];

/** 0491 571 100 to 129, written in five ways. The last is a number, which has lost its zero. */
const spelt = (at: number) =>
  [
    `0491 571 ${100 + at}`,
    `0491571${100 + at}`,
    `+61 491 571 ${100 + at}`,
    `0491-571-${100 + at}`,
    491571100 + at,
  ][at % 5];

/** Thirty phones as an office keeps them: on a second sheet, under a title, among other things. */
function phoneList() {
  const phones = Array.from({ length: 30 }, (_, at) => [
    at + 1,
    `Crew ${at + 1}`,
    spelt(at),
    DEPARTMENTS[at % 6],
    'Model 5',
    at % 2 === 0 ? { t: 'n', v: 45700 + at, z: 'd-mmm-yy' } : null,
    at === 7 ? 'Cracked screen' : null,
  ]);
  const book = xlsx.utils.book_new();

  for (const [name, rows] of Object.entries({
    'Read me': [['Ask the front desk before changing this.']],
    Register: [
      ['Mobile phone register'],
      [],
      ['#', 'Issued to', 'Mobile No.', 'Dept', 'Handset', 'Date issued', 'Notes'],
      ...phones,
      [],
      ['Total', null, 30],
    ],
  })) {
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name);
  }

  const buffer = Buffer.from(xlsx.write(book, { type: 'array', bookType: 'xlsx' }));
  return { name: 'phones.xlsx', mimeType: 'application/octet-stream', buffer };
}

test.beforeEach(({ admin }) => setUpCarrier(admin));

test("an office's own list of phones goes in at the first try, and a grouped report of them reaches the ledger", async ({
  admin: api,
  signInAs,
}) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await test.step('the admin imports the list as it is', async () => {
    await setUp.list('Services');
    await setUp.follow('Import');
    await admin.page.getByLabel('Choose a file').setInputFiles(phoneList());

    await expect(admin.page.getByText('Left out: #, Handset, Notes')).toBeVisible();
    await admin.pick('Supplier for the whole file', 'Example Carrier');
    await admin.pick('Service type for the whole file', 'Mobile');
    await admin.fill({ 'Active from for the whole file': '1/7/2026' });
    await admin.page.keyboard.press('Tab');

    await expect
      .poll(() => admin.rowsOf('Errors'))
      .toEqual([
        [
          '7, 8, 9, 13 and 11 more',
          'Customer',
          'There is no customer "Harbour Ferries".',
          'Leave out',
        ],
      ]);
    await admin.expectAccessible();

    await admin.page.getByLabel('Create 2 missing customers').check();
    await expect
      .poll(() => admin.rowsOf('Left out'))
      .toEqual([['35', 'Not a record', 'Total, 30']]);
    await admin.press('Import 30 services');
    await admin.page.waitForURL('/setup/services');
  });

  await test.step("the designer finds the carrier's numbers among them", async () => {
    const rows = Array.from({ length: 31 }, (_, at) => `0491571${100 + at},25.00`);

    await setUp.list('Formats');
    await setUp.follow('New format');
    await setUp.chooseFile('Choose a sample file', 'bill.csv', 'Service Number,Amount', ...rows);
    await expect(admin.page.getByText('Services known: 18 of 31')).toBeVisible();
    await admin.press('Match 30 as phone numbers');
    await expect(admin.page.getByText('Services known')).toHaveText(
      'Services known: 30 of 31, from Example Carrier. Not set up: 0491571130.',
    );
  });

  // Each phone has 25.00 and 4.50, so thirty cost 885.00, and 973.50 with tax.
  const report = [
    'Invoice number,C-1001,',
    'Invoice date,1/12/2026,',
    'Date,Details,Amount',
    ',Previous balance,900.00',
    ',Payment received,-900.00',
    ...Array.from({ length: 30 }, (_, at) => [
      `Mobile: 0491571${100 + at} (Crew ${at + 1}),,`,
      '15/11/2026,Monthly plan,25.00',
      '20/11/2026,Calls,4.50',
      ',Subtotal,29.50',
    ]).flat(),
    ',GST,88.50',
    ',Total due,973.50',
  ];

  await test.step("the designer reads the carrier's grouped report", async () => {
    await setUp.chooseFile('Choose another sample', 'report.csv', ...report);
    await admin.press('Propose afresh');
    await admin.press('Match 30 as phone numbers');
    await expect(admin.page.getByText('Services known: 30 of 30')).toBeVisible();
    await admin.fill({ Name: 'Grouped report', Code: 'GROUPED' });
    await setUp.add('format');
  });

  await test.step('the same report goes to the ledger', async () => {
    const { revision } = await api.get<BatchType>('/batch-types/USAGE');
    await api.patch('/batch-types/USAGE', { revision, format: 'GROUPED' });

    const keyer = await signInAs('keyer');
    await keyer.batch.start('Carrier usage', '2026-11');
    await keyer.batch.upload({ name: 'report.csv', text: `${report.join('\n')}\n` });
    await expect(keyer.field('Total with GST')).toHaveValue('973.50');
    await keyer.batch.submit();

    const reviewer = await signInAs('reviewer');
    await reviewer.page.goto(keyer.page.url());
    await expect(reviewer.batch.problem('a balance of 900.00')).toBeVisible();
    await reviewer.batch.acceptWarnings();
    await reviewer.batch.approve();

    const { items } = await api.get<{ items: LedgerEntry[] }>('/ledger?period=2026-11');
    expect(items.map(({ cost, revenue }) => `${cost} ${revenue}`)).toEqual(
      Array(30).fill('29.50 31.86'),
    );
  });
});

test('a keyer is offered near matches, and can refuse a loose one', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await addService(admin, '10.1.1.11', 'LINK', { METRO: '100' });
  const rows = ['491570006', '10.1.11.1'].map((it) => `${it},01/11/2026,RENTAL,1,month,25.00`);
  const batch = await batchInKeying(await apiAs('keyer'), carrierFile('november.csv', ...rows));
  const keyer = await signInAs('keyer');
  await keyer.batch.open(batch);

  await keyer.batch.problem('491570006').getByRole('button', { name: 'Set up' }).click();
  await expect(keyer.dialog).toContainText('491570006 is like 0491570006');
  await keyer.expectAccessible();
  await keyer.answer('Map 491570006 to 0491570006');

  await keyer.batch
    .problem('taken to be 10.1.1.11')
    .getByRole('button', { name: 'Not that' })
    .click();
  await keyer.pick('Service type', 'Link');
  await keyer.pick('Customer', 'Trams');
  await keyer.answer('Create service');

  await expect
    .poll(async () => (await keyer.rowsOf('Charges')).map(([service]) => service))
    .toEqual(['0491570006', '10.1.11.1']);
});
