import type { RatePlan } from '@preprocessor/contracts';

import { expect, test } from './support/portal-test';
import { postNovember, SetUpScreen } from './support/set-up-screen';

test('a plan is tried on each model as it is typed, and warns where more costs less', async ({
  admin: api,
  signInAs,
}) => {
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  const expectPrice = (price: string) =>
    expect.poll(async () => (await admin.rowsOf('Working')).at(-1)).toEqual(['Price', price]);
  const drop = admin.page.getByText('More usage costs less');

  await setUp.list('Rate plans');
  await setUp.follow('New rate plan');

  await admin.field('Starts in').selectOption('2026-01');
  await admin.press('Add a band');
  await admin.press('Add a band');
  await admin.fill({
    Name: 'Data',
    Unit: 'GB',
    'Band 1 up to': '5',
    'Band 1 flat fee': '10',
    'Band 2 up to': '2',
    'Band 2 unit price': '2.50',
    'Band 3 unit price': '1.20',
  });
  await admin.press('Add rate plan');
  await expect(admin.field('Band 2 up to')).toHaveAccessibleDescription(/must end above/);

  await admin.fill({ 'Band 2 up to': '20', 'Try a quantity, in GB': '25' });
  await expectPrice('53.50');
  await expect(
    admin.page.getByRole('img', { name: 'Chart of price against Usage in GB' }),
  ).toBeVisible();
  await expect(drop).toBeHidden();

  await admin.field('Model').selectOption('Volume bands');
  await expectPrice('30.00');
  await expect(drop).toHaveText(/20 GB costs 50\.00, but a little more costs 24\.00/);
  await admin.expectAccessible();

  await admin.field('Model').selectOption('Packages');
  await admin.fill({ 'Package size': '10', 'Package price': '7', 'Included free': '6' });
  await expectPrice('14.00');
  await admin.expectAccessible();

  await admin.field('Model').selectOption('Pass-through');
  await expectPrice('25.00');
  await admin.field('Model').selectOption('Markup');
  await admin.fill({ 'Markup, in per cent': '8' });
  await expectPrice('27.00');

  await setUp.add('rate plan');
  const { versions } = await api.get<RatePlan>('/rate-plans/DATA');
  expect(versions).toEqual([{ from: '2026-01', model: 'markup', percent: '8' }]);
});

test("a new version is tried on a month's real usage before it is saved", async ({
  admin: api,
  apiAs,
  signInAs,
}) => {
  await postNovember(api, apiAs);
  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  await setUp.open('Rate plans', 'MOBILE-DATA');
  await expect(admin.page.getByText('A change applies from December 2026')).toBeVisible();

  await admin.press('Add a version');
  const version = admin.page.locator('pp-version-fields:visible');
  await version.getByLabel('Starts in').selectOption('2027-02');
  await admin.fill({ 'Band 1 flat fee': '12' }, version);
  await admin.press('Compare');

  // Each of three services pays 2.00 more, and Metro shares one of them with Regional.
  await expect
    .poll(() => admin.rowsOf('Revenue by customer'))
    .toEqual([
      ['Metro', '21.25', '24.25', '3.00'],
      ['Regional', '5.00', '6.00', '1.00'],
      ['Trams', '10.00', '12.00', '2.00'],
      ['Total', '36.25', '42.25', '6.00'],
    ]);
  await admin.expectAccessible();

  await setUp.save();
  const { versions } = await api.get<RatePlan>('/rate-plans/MOBILE-DATA');
  expect(versions).toMatchObject([
    { from: '2026-01', unitBase: 1024, bands: [{ flatFee: '10.00' }, {}, {}] },
    { from: '2027-02', unitBase: 1024, bands: [{ flatFee: '12' }, {}, {}] },
  ]);
  await expect(setUp.history.first()).toContainText('From February 2027');
  await expect(setUp.history.first()).not.toContainText('From January 2026');
});
