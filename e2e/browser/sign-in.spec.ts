import type { Page as List, User } from '@preprocessor/contracts';

import { PASSWORD } from './support/api-user';
import { expect, test } from './support/portal-test';

test('signing in leads to the page that was asked for, and signing out ends it', async ({
  apiAs,
  openPortal,
}) => {
  const { username } = await apiAs('reviewer');
  const portal = await openPortal();
  await portal.page.goto('/batches?status=review');

  await portal.signIn(username, 'not the password');
  await expect(portal.page.getByRole('alert')).toContainText('password');
  await expect(portal.page.getByText('Try the demo')).toBeHidden();
  await portal.expectAccessible();

  await portal.signIn(username, PASSWORD);
  await expect(portal.field('Status')).toHaveValue('review');

  await portal.page.getByRole('button', { name: 'Account' }).click();
  await portal.page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(portal.button('Sign in')).toBeVisible();
  expect((await portal.page.request.get('/api/batches')).status()).toBe(401);
});

test('an API token is shown once, and works until it is revoked', async ({ request, signInAs }) => {
  const keyer = await signInAs('keyer');
  await keyer.page.getByRole('button', { name: 'Account' }).click();
  await keyer.page.getByRole('menuitem', { name: 'API tokens' }).click();

  await keyer.fill({ Name: 'Nightly upload' });
  await keyer.press('Create token');
  const token = await keyer.page.getByRole('status').locator('code').innerText();
  const headers = { Authorization: `Bearer ${token}` };
  expect((await request.get('/api/batches', { headers })).status()).toBe(200);
  await keyer.expectAccessible();

  await keyer.page.reload();
  await keyer.press('Revoke');
  await expect(keyer.page.getByText(token)).toBeHidden();
  await keyer.answer('Revoke token');
  expect((await request.get('/api/batches', { headers })).status()).toBe(401);
});

test('a forgotten password is reset by a link from an admin, and then changed', async ({
  apiAs,
  openPortal,
  signInAs,
}) => {
  const { username } = await apiAs('keyer');
  const admin = await signInAs('admin');
  await admin.page.goto('/setup/users');
  await admin.page.getByRole('link', { name: 'Test keyer' }).click();
  await admin.press('Make a reset link');
  const link = await admin.page.getByRole('status').locator('code').innerText();
  await expect(admin.page.getByRole('region', { name: 'Changes' })).toContainText(
    'Made a password reset link',
  );
  await admin.expectAccessible();

  const keyer = await openPortal();
  await keyer.page.goto(link);
  await expect(keyer.field('Username')).toHaveValue(username);
  await keyer.fill({ 'New password': 'the second one', 'New password again': 'the second on' });
  await keyer.press('Save and sign in');
  await expect(keyer.field('New password again')).toHaveAccessibleDescription(
    'The two passwords differ.',
  );
  await keyer.expectAccessible();

  await keyer.fill({ 'New password again': 'the second one' });
  await keyer.press('Save and sign in');
  await keyer.page.getByRole('button', { name: 'Account' }).click();
  await keyer.page.getByRole('menuitem', { name: 'Change password' }).click();

  await keyer.fill({
    'Current password': PASSWORD,
    'New password': 'the third one',
    'New password again': 'the third one',
  });
  await keyer.press('Change password');
  await expect(keyer.field('Current password')).toHaveAccessibleDescription(/not your current/);
  await keyer.expectAccessible();
  await keyer.answer('Change password', { 'Current password': 'the second one' });
  expect((await keyer.page.request.get('/api/batches')).status()).toBe(200);

  await keyer.page.goto(link);
  await expect(keyer.page.getByRole('alert')).toContainText('has been used');
  await keyer.page.getByRole('link', { name: 'Go to sign-in' }).click();
  await keyer.signIn(username, 'the third one');
  await expect(keyer.navigation).toBeVisible();
});

test('someone whose password an admin set is told, and told which tokens their own ended', async ({
  admin,
  apiAs,
  openPortal,
}) => {
  const { username } = await apiAs('reviewer');
  const [{ id, revision }] = (await admin.get<List<User>>(`/users?search=${username}`)).items;
  await admin.patch(`/users/${id}`, { revision, password: 'the given one' });

  const portal = await openPortal();
  const banner = portal.page.getByRole('region', { name: 'About your sign-in' });
  await portal.page.goto('/tokens');
  await portal.signIn(username, 'the given one');
  await expect(banner).toContainText('Admin set your password.');

  await portal.fill({ Name: 'Nightly upload' });
  await portal.press('Create token');
  await expect(portal.page.getByRole('table', { name: 'Tokens' })).toContainText('Provisional');
  await portal.expectAccessible();

  await portal.press('Choose my own');
  await portal.page.waitForTimeout(700);
  await portal.answer('Change password', {
    'Current password': 'the given one',
    'New password': 'their own one',
    'New password again': 'their own one',
  });
  await expect(banner).toContainText('could have made: "Nightly upload"');
  await expect(portal.page.getByText('You have no tokens')).toBeVisible();

  await portal.press('Dismiss');
  await expect(banner).toBeHidden();
  await expect(portal.page.getByRole('region', { name: 'Changes to your sign-in' })).toContainText(
    'Admin set your password.',
  );
});
