import type { Role } from '@preprocessor/contracts';

import { insertUser } from '../../rig';
import { expect, test as base } from '../../rig/browser-test';
import { ApiUser, PASSWORD } from './api-user';
import { Portal } from './portal';

export { expect };

interface Fixtures {
  /** The first user, for set-up through the API. */
  admin: ApiUser;
  /** Someone with these roles, through the API. Each set of roles is one user, made on first use. */
  apiAs: (...roles: Role[]) => Promise<ApiUser>;
  /** A browser of its own: at the sign-in page, or else sharing this user's sign-in. */
  openPortal: (user?: ApiUser) => Promise<Portal>;
  /** The same user as `apiAs` gives, in a browser of their own. */
  signInAs: (...roles: Role[]) => Promise<Portal>;
}

/** Fails a test on any uncaught error, logged error or breach of the content security policy. */
export const test = base.extend<Fixtures>({
  admin: async ({ product }, use) => {
    await use(await ApiUser.signIn(product.url, 'admin', product.adminPassword));
  },

  apiAs: async ({ product }, use) => {
    const users = new Map<string, ApiUser>();

    await use(async (...roles) => {
      const username = `test-${roles.join('-')}`;
      if (!users.has(username)) {
        const name = `Test ${roles.join(' and ')}`;
        await insertUser(product.databaseUrl, { username, name, password: PASSWORD, roles });
        users.set(username, await ApiUser.signIn(product.url, username, PASSWORD));
      }
      return users.get(username)!;
    });
  },

  openPortal: async ({ browser, product }, use) => {
    const portals: Portal[] = [];

    await use(async (user) => {
      const context = await browser.newContext({ baseURL: product.url });
      if (user) await context.addCookies(await user.cookies());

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
      const portal = await openPortal(await apiAs(...roles));
      await expect(portal.navigation).toBeVisible();
      return portal;
    });
  },
});
