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
