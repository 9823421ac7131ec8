import type { Role } from '@preprocessor/contracts';

import { expect, test as base } from '../../rig/browser-test';
import { ApiUser, PASSWORD } from './api-user';
import { Portal } from './portal';

export { expect };

interface Fixtures {
  /** The first user, for set-up through the API. */
  admin: ApiUser;
  /** Someone with these roles, through the API. Each set of roles is one user, made on first use. */
  apiAs: (...roles: Role[]) => Promise<ApiUser>;
  /** A browser of its own, at the sign-in page. */
  openPortal: () => Promise<Portal>;
  /** The same user as `apiAs` gives, signed in through the form in a browser of their own. */
  signInAs: (...roles: Role[]) => Promise<Portal>;
}

/** Fails a test on any uncaught error, logged error or breach of the content security policy. */
export const test = base.extend<Fixtures>({
  admin: async ({ product }, use) => {
    await use(await ApiUser.signIn(product.url, 'admin', product.adminPassword));
  },

  apiAs: async ({ product, admin }, use) => {
    const users = new Map<string, ApiUser>();

    await use(async (...roles) => {
      const username = `test-${roles.join('-')}`;
      if (!users.has(username)) {
        const name = `Test ${roles.join(' and ')}`;
        await admin.post('/users', { username, name, password: PASSWORD, roles });
        users.set(username, await ApiUser.signIn(product.url, username, PASSWORD));
      }
      return users.get(username)!;
    });
  },

  openPortal: async ({ browser, product }, use) => {
    const portals: Portal[] = [];

    await use(async () => {
      const context = await browser.newContext({ baseURL: product.url });
      const portal = new Portal(await context.newPage());
      portals.push(portal);

      await portal.page.goto('/');
      return portal;
    });

    for (const { page } of portals) await page.context().close();
    expect(portals.flatMap(({ faults }) => faults)).toEqual([]);
  },

  signInAs: async ({ apiAs, openPortal }, use) => {
    await use(async (...roles) => {
      const { username } = await apiAs(...roles);
      const portal = await openPortal();

      await portal.signIn(username, PASSWORD);
      await expect(portal.navigation).toBeVisible();
      return portal;
    });
  },
});
