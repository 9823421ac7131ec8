import type { Page } from '@playwright/test';
import type { HistoryEvent, IssuedToken, Page as List, User } from '@preprocessor/contracts';

import { PASSWORD } from './support/api-user';
import { type IdentityProvider, startIdentityProvider } from './support/identity-provider';
import { expect, test as base } from './support/portal-test';

const test = base.extend<{ provider: IdentityProvider }>({
  provider: async ({}, use) => {
    const provider = await startIdentityProvider();
    await use(provider);
    provider.stop();
  },

  productSettings: async ({ provider }, use) => {
    await use({
      ...provider.settings,
      OIDC_KEYER_GROUPS: 'payables, temps',
      OIDC_REVIEWER_GROUPS: 'finance',
    });
  },
});

test.beforeEach(({ provider, product }) => provider.register(product.url));

async function answerProvider(page: Page, account: string, button = 'Go on') {
  await page.getByLabel('Account', { exact: true }).fill(account);
  await page.getByRole('button', { name: button }).click();
}

/** Forgets both sign-ins first, so that the provider asks who it is. */
async function signOn(page: Page, account: string, { from = '/', button = 'Go on' } = {}) {
  await page.goto('about:blank');
  await page.context().clearCookies();
  await page.goto(from);
  await page.getByRole('link', { name: 'Sign in with single sign-on' }).click();
  await answerProvider(page, account, button);
}

const account = (page: Page) => page.getByRole('button', { name: 'Account' });

test('groups give roles, and the provider has the last word at each sign-in', async ({
  admin,
  openPortal,
  provider,
  request,
}) => {
  const portal = await openPortal();
  const { page } = portal;
  const person = {
    preferred_username: 'Clerk',
    name: 'Payables clerk',
    email: 'clerk@example.test',
  };
  await expect(page.getByText('or with a password')).toBeVisible();
  await portal.expectAccessible();

  provider.people['17'] = { ...person, groups: ['temps', 'canteen'] };
  await signOn(page, '17', { from: '/batches?status=review' });
  await expect(portal.field('Status')).toHaveValue('review');
  await expect(account(page)).toContainText(/Payables clerk\s*Keyer/);

  await test.step('an expired sign-in is renewed in another tab, and typed work stays', async () => {
    await page.goto('/tokens');
    await portal.fill({ Name: 'Nightly upload' });
    await portal.expireSignInAtNext('POST');
    await portal.press('Create token');
    await portal.press('Continue');
    await expect(page.getByRole('alert')).toContainText('in the new tab first');

    const opened = page.context().waitForEvent('page');
    await portal.dialog.getByRole('link', { name: 'single sign-on' }).click();
    const tab = await opened;
    await answerProvider(tab, '17');
    await expect(tab.getByRole('heading')).toHaveText('You are signed in');
    await tab.close();

    await portal.answer('Continue');
  });
  const headers = {
    Authorization: `Bearer ${await page.getByRole('status').locator('code').innerText()}`,
  };

  await test.step('the same subject is the same user, whatever it is now called', async () => {
    provider.people['17'] = { ...person, preferred_username: 'renamed', groups: ['finance'] };
    await signOn(page, '17');
    await expect(account(page)).toContainText(/Payables clerk\s*Reviewer/);

    const { items } = await admin.get<List<User>>('/users?search=clerk');
    expect(items).toMatchObject([
      { username: 'clerk', email: 'clerk@example.test', roles: ['reviewer'] },
    ]);

    const history = await admin.get<List<HistoryEvent>>(`/users/${items[0].id}/history`);
    expect(history.items[0].changes).toEqual([
      { field: 'Roles', before: 'keyer', after: 'reviewer' },
    ]);
  });

  await test.step('someone who has left the groups loses their tokens', async () => {
    expect((await request.get('/api/batches', { headers })).status()).toBe(200);

    provider.people['17'] = { ...person, groups: ['canteen'] };
    await signOn(page, '17');
    await expect(page.getByRole('alert')).toContainText('none of the groups');
    expect((await request.get('/api/batches', { headers })).status()).toBe(401);
  });
});

test('a username leads to an existing account only once an admin says so', async ({
  admin,
  apiAs,
  openPortal,
  provider,
  request,
  signInAs,
}) => {
  const { username } = await apiAs('keyer');
  const { page } = await openPortal();
  provider.people['1'] = provider.people['2'] = {
    preferred_username: username,
    groups: ['payables'],
  };

  await signOn(page, '1');
  await expect(page.getByRole('alert')).toContainText('already has your username');

  const [user] = (await admin.get<List<User>>(`/users?search=${username}`)).items;
  const settings = await signInAs('admin');
  await settings.page.goto(`/setup/users/${user.id}`);
  await settings.page.getByLabel('Single sign-on').check();
  await settings.press('Save');
  await expect(settings.page.getByText('Has no password.')).toBeVisible();

  const login = await request.post('/api/auth/login', { data: { username, password: PASSWORD } });
  expect(login.status()).toBe(401);

  await signOn(page, '1');
  await expect(account(page)).toContainText('Test keyer');

  await signOn(page, '2');
  await expect(page.getByRole('alert')).toContainText('already has your username');

  const { revision } = await admin.get<User>(`/users/${user.id}`);
  await admin.patch(`/users/${user.id}`, { revision, active: false });
  await signOn(page, '1');
  await expect(page.getByRole('alert')).toContainText('deactivated');
});

test('signing on ends what others made with a given password, or as another identity', async ({
  admin,
  apiAs,
  openPortal,
  provider,
  request,
}) => {
  const given = await apiAs('keyer');
  const { username } = given;
  const { page } = await openPortal();
  provider.people['1'] = provider.people['2'] = {
    preferred_username: username,
    groups: ['payables'],
  };

  const statusOf = async ({ token }: IssuedToken) =>
    (await request.get('/api/batches', { headers: { Authorization: `Bearer ${token}` } })).status();

  async function change(changes: object) {
    const [{ id, revision }] = (await admin.get<List<User>>(`/users?search=${username}`)).items;
    await admin.patch(`/users/${id}`, { revision, ...changes });
  }

  async function handTo(subject: string) {
    await change({ singleSignOn: false });
    await change({ singleSignOn: true });
    await signOn(page, subject);
    await expect(account(page)).toBeVisible();
  }

  const byPassword = await given.post<IssuedToken>('/tokens', { name: 'By password' });
  await handTo('1');
  expect(await statusOf(byPassword)).toBe(401);

  const made = await page.request.post('/api/tokens', { data: { name: 'By provider' } });
  const byProvider: IssuedToken = await made.json();
  await handTo('1');
  expect(await statusOf(byProvider)).toBe(200);

  await handTo('2');
  expect(await statusOf(byProvider)).toBe(401);

  await change({ password: PASSWORD });
  await signOn(page, '2');
  await expect(page.getByRole('region', { name: 'About your sign-in' })).toContainText(
    /removed the password.*"By provider".*"By password"/s,
  );
  const login = await request.post('/api/auth/login', { data: { username, password: PASSWORD } });
  expect(login.status()).toBe(401);
});

test('a sign-on that goes wrong says why, and signs nobody in', async ({
  openPortal,
  product,
  provider,
}) => {
  const { page } = await openPortal();
  const alert = page.getByRole('alert');
  provider.people['1'] = { preferred_username: 'clerk', groups: ['payables'] };

  await signOn(page, '1', { button: 'Refuse' });
  await expect(alert).toContainText('did not sign you in');
  await expect.poll(() => product.logs()).toContain('The provider answered access_denied.');

  await test.step('it never ends on another site', async () => {
    await signOn(page, '1', {
      from: `/sign-in?next=//${new URL(provider.settings.OIDC_ISSUER).host}/`,
    });
    await expect(page).toHaveURL(`${product.url}/inbox`);
  });

  await test.step('an answer is good only for the attempt that asked for it', async () => {
    const ask = async (url: string) =>
      (await page.request.get(url, { maxRedirects: 0 })).headers().location;
    const answer = await ask(await ask('/api/auth/sso'));
    expect(answer).toContain('/api/auth/sso/callback?code=');

    await page.goto('about:blank');
    await page.context().clearCookies();
    expect(await ask(answer)).toContain('failure=expired');

    await ask('/api/auth/sso');
    expect(await ask(answer)).toContain('failure=refused');
    expect((await page.request.get('/api/batches')).status()).toBe(401);
  });

  provider.stop();
  await page.goto('/api/auth/sso');
  await expect(alert).toContainText('cannot be reached');
});

test('a provider may refuse HTTP Basic, and withheld groups end no sign-in', async ({
  product,
  provider,
  request,
}) => {
  const person = { email: "pat.o'neil@example.test", name: "Pat O'Neil" };
  const start = () => request.get(`${product.url}/api/auth/sso`);
  const me = async () => (await request.get(`${product.url}/api/auth/session`)).text();

  provider.quirks.refusesBasic = true;
  provider.people['17'] = { ...person, groups: ['temps'] };
  await request.get(`${(await start()).url()}?account=17`);
  expect(await me()).toContain(`"username":"${person.email}"`);

  provider.people['17'] = {
    ...person,
    _claim_names: { groups: 'src1' },
    _claim_sources: { src1: { endpoint: `${provider.settings.OIDC_ISSUER}/groups` } },
  };
  expect((await start()).url()).toContain('failure=groups-withheld');
  expect(await me()).toContain(`"username":"${person.email}"`);
});
