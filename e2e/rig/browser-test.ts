import { test as base } from '@playwright/test';

import { findBrowser } from './find-browser';
import { type Product, startProduct } from './product';
import { ProductLender } from './product-lender';

export { expect } from '@playwright/test';

interface Fixtures {
  product: Product;
  /** A test that gives any has a product started for it. */
  productSettings: NodeJS.ProcessEnv;
}

/** Playwright's `test`, where each test has an empty product to itself and `page` points at it. */
export const test = base.extend<Fixtures, { lender: ProductLender }>({
  launchOptions: [
    async ({ launchOptions }, use) => {
      await use({ ...launchOptions, ...(await findBrowser()) });
    },
    { scope: 'worker' },
  ],

  lender: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this.
    async ({}, use) => {
      const lender = new ProductLender();
      await use(lender);
      await lender.stop();
    },
    { scope: 'worker' },
  ],

  productSettings: [{}, { option: true }],

  product: async ({ productSettings, lender }, use, testInfo) => {
    const isUsual = Object.keys(productSettings).length === 0;
    const product = await (isUsual ? lender.borrow() : startProduct(productSettings));
    await use(product);
    await product.stop();

    if (testInfo.status !== testInfo.expectedStatus) {
      await testInfo.attach('product.log', { body: product.logs() });
    }
  },

  baseURL: async ({ product }, use) => {
    await use(product.url);
  },
});
