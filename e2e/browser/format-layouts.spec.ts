import type { Format } from '@preprocessor/contracts';

import { mapColumn, unfold } from './support/designer';
import type { Portal } from './support/portal';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

async function addColumn(admin: Portal, recipe: string) {
  await admin.press('Add an extra column');
  await admin.page.getByRole('menuitem', { name: recipe }).click();
}

test('recipes carry a service down and net two columns, and a new name follows its uses', async ({
  admin: api,
  signInAs,
}) => {
  // A stored format is only previewed, so every setting below is one that the designer made.
  await api.post('/formats', {
    code: 'TOLLS',
    name: 'Tolls',
    definition: { kind: 'table', columns: { service: 'Road', amount: 'Out' } },
  });
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  const lines = async () =>
    (await admin.rowsOf('Lines')).map(([, service, , , amount]) => `${service} ${amount}`);

  await setUp.open('Formats', 'Tolls');
  await setUp.chooseFile(
    'Choose a sample file',
    'tolls.csv',
    'Road,Out,In',
    'Tag: T-1,,',
    'Tunnel,8.50,',
    'Bridge,4.00,1.25',
    'Tag: T-2,,',
    'Tunnel,6.00,',
  );

  await unfold(admin, 'Extra columns');
  await addColumn(admin, 'Carry a value down from a heading');
  await admin.fill({ 'Extra column 1 label': 'Tag' });
  await admin.field('Extra column 1: use it as').selectOption('Service');

  await addColumn(admin, 'Debit less credit');
  await expect(admin.field('Extra column 2: less')).toHaveAccessibleDescription(/not finished/);
  await mapColumn(admin, 'Extra column 2 column', 'Out');
  await mapColumn(admin, 'Extra column 2: less', 'In ·');
  await expect.poll(lines).toEqual(['T-1 8.50', 'T-1 2.75', 'T-2 6.00']);

  await admin.fill({ 'Extra column 2 name': 'Owing' });
  await admin.field('Extra column 2 name').blur();
  await expect(admin.field('Amount column').locator(':checked')).toContainText('Owing');
  await admin.expectAccessible();
  await setUp.save();

  expect((await api.get<Format>('/formats/TOLLS')).definition).toEqual({
    kind: 'table',
    columns: { service: 'From the heading', amount: 'Owing' },
    derivedColumns: [
      { name: 'From the heading', above: { label: 'Tag' } },
      { name: 'Owing', column: 'Out', minus: 'In', blankIsZero: true },
    ],
  });
});

test('a column for each charge becomes a line for each', async ({ admin: api, signInAs }) => {
  await api.post('/formats', {
    code: 'WIDE',
    name: 'Wide',
    definition: { kind: 'table', columns: { service: 'Phone', amount: 'Rent' } },
  });
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await setUp.open('Formats', 'Wide');
  await setUp.chooseFile(
    'Choose a sample file',
    'wide.csv',
    'Phone,Rent,Calls,Side',
    'A1,30.00,4.20,DR',
    'A2,10.00,,CR',
  );

  await unfold(admin, 'Several charges in a row');
  await admin.press('Add a charge');
  await admin.press('Add a charge');
  await admin.fill({ 'Charge 1 charge type': 'RENT', 'Charge 2 charge type': 'CALLS' });
  await mapColumn(admin, 'Charge 2 amount', 'Calls');

  await unfold(admin, 'Credits and other special rows');
  await admin.page.getByRole('group', { name: 'Credit rows' }).getByRole('button').click();
  await mapColumn(admin, 'Credit rows condition 1 column', 'Side');
  await admin.fill({ 'Credit rows condition 1 text': 'CR' });

  await expect(admin.figure('Amount')).toHaveText('24.20');
  expect((await admin.rowsOf('Lines')).map((line) => line.slice(1, 3).join(' '))).toEqual([
    'A1 RENT',
    'A1 CALLS',
    'A2 RENT',
  ]);
  await admin.expectAccessible();
});

test('answers to a proposal’s questions combine, and are saved', async ({
  admin: api,
  signInAs,
}) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  const answer = (name: RegExp) => admin.page.getByRole('radio', { name });

  await admin.page.goto('/setup/add/formats');
  await setUp.chooseFile(
    'Choose a sample file',
    'unsure.csv',
    'Service,Date,Calls Amount,Data Amount',
    'A1,11/01/2026,3.20,10.00',
    'A1,11/02/2026,1.10,2.50',
    'A2,11/03/2026,0.70,4.00',
    'A2,11/04/2026,2.00,1.00',
    'A2,11/05/2026,1.00,6.00',
  );
  await expect(admin.figure('Amount')).toHaveText('31.50');
  await expect(answer(/^The month/)).toBeChecked();

  await answer(/^The day/).check();
  await answer(/^.Data Amount/).check();
  await expect(admin.figure('Amount')).toHaveText('23.50');
  await expect(admin.page.getByRole('table', { name: 'Lines' })).toContainText('11 Jan 2026');
  await expect(answer(/^The day/)).toBeChecked();
  await admin.expectAccessible();

  await admin.fill({ Name: 'Unsure' });
  await setUp.add('format');
  expect((await api.get<Format>('/formats/UNSURE')).definition).toMatchObject({
    columns: { amount: 'Data Amount' },
    dateOrder: 'DMY',
  });
});

const where = [{ column: 'Kind', equals: 'S' }];
const STORED = {
  table: {
    columns: { service: 'Site' },
    derivedColumns: [
      { name: 'Site', above: { column: 2, where }, after: ':', before: ' ' },
      { name: 'First', above: { column: 1, row: 1 } },
      { name: 'Tab', title: 'sheet' },
      { name: 'Day', column: 4, through: 51, times: 'First', scale: '0.001' },
      { name: 'Cost', firstOf: ['Net', 'Gross'], plus: 'Fee' },
    ],
    parts: [{ quantity: 'Day', unit: 'kWh' }, { amount: 'Cost' }],
    headerRows: 2,
    severalTables: true,
    sheet: '*',
    skipSheets: ['Notes, terms'],
    entry: '*',
    creditWhere: where,
    taxWhere: where,
    taxFreeWhere: where,
    draftWhere: where,
    taxPercent: '15',
    timeZone: 'Pacific/Auckland',
  },
  'fixed-width': {
    columns: { amount: { start: 9, width: 8 } },
    derivedFields: { service: 'Site' },
    derivedColumns: [{ name: 'Site', above: { column: { start: 1, width: 8 } } }],
  },
  ubl: {
    serviceFrom: { property: 'NMI' },
    servicePrefix: 'NMI ',
    identifiers: { upperCase: true },
    chargeTypeFrom: 'itemId',
  },
};

test('an edit keeps every other setting of a stored format', async ({ admin: api, signInAs }) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  for (const [kind, settings] of Object.entries(STORED)) {
    const [code, definition] = [`OUR-${kind.toUpperCase()}`, { kind, ...settings }];
    await api.post('/formats', { code, name: `Our ${kind}`, definition });

    await setUp.open('Formats', `Our ${kind}`);
    await unfold(admin, 'Opening the file');
    await admin.field('Encoding').selectOption('utf-8');
    await admin.expectAccessible();
    await setUp.save();

    const saved = await api.get<Format>(`/formats/${code}`);
    expect(saved.definition).toEqual({ ...definition, encoding: 'utf-8' });
  }
});
