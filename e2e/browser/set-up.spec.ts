import type { BatchType, Page, Party, Service } from '@preprocessor/contracts';

import { setUpCarrier } from './support/carrier-month';
import { expect, test } from './support/portal-test';
import { postNovember, SetUpScreen } from './support/set-up-screen';

const KINDS = [
  'Suppliers',
  'Customers',
  'Service types',
  'Services',
  'Rate plans',
  'Price rules',
  'Contract rates',
  'Formats',
  'Batch types',
  'Users',
];

test('a supplier is added, changed, deactivated and deleted, with its history', async ({
  signInAs,
}) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await setUp.list('Suppliers');
  await expect(admin.page.getByText('No suppliers yet')).toBeVisible();

  await setUp.follow('New supplier');
  await admin.fill({ Name: 'Müller & Sons', ABN: '51 824 753 557' });
  await expect(admin.field('Code')).toHaveValue('MULLER-SONS');
  await admin.press('Add supplier');
  await expect(admin.field('ABN')).toHaveAccessibleDescription(/fails its checksum/);
  await admin.expectAccessible();

  await admin.fill({ ABN: '51 824 753 556' });
  await setUp.add('supplier');
  await expect(admin.field('Code')).toBeDisabled();

  await admin.fill({ Name: 'Muller Power' });
  await setUp.link('Suppliers').click();
  await admin.answer('Stay');
  await setUp.save();
  await expect(setUp.history.first()).toContainText(/Name:\s*Müller & Sons\s*→\s*Muller Power/);

  await admin.press('Deactivate');
  await admin.answer('Deactivate');
  await expect(admin.button('Reactivate')).toBeVisible();
  await admin.expectAccessible();

  await setUp.follow('Suppliers');
  await expect
    .poll(() => admin.rowsOf('Suppliers'))
    .toEqual([['Muller Power', 'MULLER-SONS', '51 824 753 556', 'Set-up']]);
  await admin.field('Status').selectOption('Active');
  await expect(admin.page.getByText('No suppliers match')).toBeVisible();

  await setUp.follow('Clear');
  await setUp.follow('Muller Power');
  await admin.press('Delete');
  await admin.answer('Delete');
  await expect(admin.page.getByText('No suppliers yet')).toBeVisible();
});

test('what is in use cannot be deleted, and two editors lose nothing', async ({
  admin: other,
  signInAs,
}) => {
  await setUpCarrier(other);
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  await setUp.open('Suppliers', 'Example Carrier');

  await admin.press('Delete');
  await admin.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(admin.dialog.getByRole('alert')).toContainText('is in use');
  await admin.answer('Cancel');

  await admin.fill({ Name: 'My name' });
  await other.patch('/suppliers/CARRIER', { revision: 1, name: 'Their name', abn: '51824753556' });
  await admin.press('Save');

  await expect(admin.page.getByRole('alert')).toContainText('Someone else changed this');
  await expect(admin.page.getByText('They changed the name too')).toBeVisible();
  await expect(admin.field('Name')).toHaveValue('My name');
  await expect(admin.field('ABN')).toHaveValue('51824753556');
  await admin.expectAccessible();

  await setUp.save();
  expect(await other.get<Party>('/suppliers/CARRIER')).toMatchObject({
    name: 'My name',
    abn: '51824753556',
  });
});

test('a posted service is reallocated from a later month, and given a rule', async ({
  admin: api,
  apiAs,
  signInAs,
}) => {
  await postNovember(api, apiAs);
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  await setUp.open('Services', '0491570006');
  await expect(admin.page.getByText('A change applies from December 2026')).toBeVisible();

  await admin.press('Add a customer');
  await admin.field('From 2').selectOption('2027-01');
  await admin.pick('Customer 2', 'Trams');
  await admin.fill({ 'Share % 2': '60', Aliases: 'M-6\n\n M-7 ' });
  await admin.press('Save');
  await expect(admin.page.getByText('The shares from January 2027 add up to 60%')).toBeVisible();

  await admin.press('Add a customer');
  await admin.pick('Customer 3', 'Regional');
  await setUp.save();
  await admin.expectAccessible();

  const { items } = await api.get<Page<Service>>('/services?search=0491570006');
  expect(items[0]).toMatchObject({
    aliases: ['M-6', 'M-7'],
    allocations: [
      { from: '2026-01', customer: 'METRO', percent: '100' },
      { from: '2027-01', customer: 'TRAMS', percent: '60' },
      { from: '2027-01', customer: 'REGIONAL', percent: '40' },
    ],
  });

  await setUp.follow('Add a price rule');
  await expect(admin.field('Service')).toHaveValue('0491570006');
  await admin.pick('Rate plan', 'LINK-DATA');
  await admin.press('Add price rule');
  await expect(admin.field('Charge type')).toHaveAccessibleDescription(/must name a charge type/);
  await admin.expectAccessible();

  await admin.fill({ 'Charge type': 'data' });
  await setUp.add('price rule');
  await expect(admin.page.getByRole('heading', { name: '0491570006, DATA' })).toBeVisible();
  await expect(admin.page.getByText('A change applies from December 2026')).toBeVisible();
});

test('every part of a batch type is set from its form', async ({ admin: api, apiAs, signInAs }) => {
  await setUpCarrier(api);
  await apiAs('keyer');
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await setUp.list('Batch types');
  await setUp.follow('New batch type');
  await admin.fill({ Name: 'Roaming', Currency: 'usd' });
  await admin.pick('Supplier', 'Example Carrier');
  await admin.pick('Format', 'Carrier CSV');
  await admin.pick('Default service', 'L-00042');
  await admin.pick('Default assignee', 'test-keyer');
  await admin.page.getByLabel('An invoice is required').check();

  await admin.press('Add a field');
  await admin.fill({ 'Label of field 1': 'Paid by' });
  await admin.field('Type of field 1').selectOption('Choice');
  await admin.field('Required').check();
  await admin.page.getByRole('checkbox', { name: 'No usage' }).uncheck();
  await admin.press('Add a step');
  await admin.fill({
    'Swing, in per cent': '25',
    'Swing, as an amount': '$1,000',
    'Ignore amounts below': '5',
    'Days allowed outside the period': '3',
    'Amount for step 2': '50,000',
    'Approve automatically under': '200',
  });

  await admin.press('Add batch type');
  await expect(admin.field('Choices of field 1')).toHaveAccessibleDescription(/needs something/);
  await admin.fill({ 'Choices of field 1': 'Card\nTransfer' });
  await setUp.add('batch type');
  await expect(admin.field('Amount for step 2')).toHaveValue('50,000.00');
  await admin.expectAccessible();

  expect(await api.get<BatchType>('/batch-types/ROAMING')).toMatchObject({
    input: 'semi-manual',
    supplier: 'CARRIER',
    format: 'CARRIER',
    defaultService: 'L-00042',
    currency: 'USD',
    requireInvoice: true,
    defaultAssignee: 'test-keyer',
    fields: [
      {
        key: 'paidBy',
        label: 'Paid by',
        type: 'choice',
        required: true,
        choices: ['Card', 'Transfer'],
      },
    ],
    checks: {
      off: ['no-usage'],
      swingPercent: '25',
      swingAmount: '1000',
      ignoreBelow: '5',
      graceDays: 3,
    },
    approvals: [
      { role: 'reviewer', above: null },
      { role: 'supervisor', above: '50000' },
    ],
    autoApproveUnder: '200',
  });
});

test('a new user can sign in, and sees set-up without being able to change it', async ({
  admin: api,
  openPortal,
  signInAs,
}) => {
  await setUpCarrier(api);
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);

  await setUp.list('Users');
  await setUp.follow('New user');
  await admin.fill({ Name: 'Night keyer', Username: 'night', Password: 'a long night' });
  await admin.press('Add user');
  await expect(admin.page.getByRole('alert')).toHaveText('Expected at least one role.');
  await admin.page.getByRole('checkbox', { name: 'Keyer' }).check();
  await setUp.add('user');
  await admin.fill({ Email: 'night@example.com' });
  await setUp.save();

  const keyer = await openPortal();
  const theirs = new SetUpScreen(keyer);
  await keyer.signIn('night', 'a long night');

  await theirs.list('Customers');
  await expect(theirs.tabs.getByRole('link')).toHaveText(KINDS.slice(0, -1));
  await expect(keyer.page.getByRole('link', { name: /New customer|Import/ })).toHaveCount(0);

  for (const [kind, record] of [
    ['Service types', 'Mobile'],
    ['Services', 'L-00042'],
    ['Rate plans', 'LINK-DATA'],
    ['Formats', 'Carrier CSV'],
    ['Batch types', 'Carrier usage'],
  ]) {
    await theirs.open(kind, record);
    await expect(keyer.page.getByText('Only an admin can change this')).toBeVisible();
    await expect(
      keyer.page.locator('form :is(input, select, textarea, button):enabled'),
    ).toHaveCount(0);
  }
  await keyer.expectAccessible();

  await theirs.list('Batch types');
  await theirs.follow('New batch type');
  await expect(keyer.field('Input').getByRole('option')).toHaveText([
    'Single manual',
    'Multi manual',
  ]);
  await keyer.fill({ Name: 'Repairs' });
  await keyer.press('Add batch type');
  await expect(theirs.history).toHaveText([/Added the batch type Repairs\s*Night keyer/]);
});
