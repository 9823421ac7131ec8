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

interface WorkerFixtures {
  lender: ProductLender;
  stopLenderAtEnd: undefined;
}

/** Playwright's `test`, where each test has an empty product to itself and `page` points at it. */
export const test = base.extend<Fixtures, WorkerFixtures>({
  launchOptions: [
    async ({ launchOptions }, use) => {
      await use({ ...launchOptions, ...(await findBrowser()) });
    },
    { scope: 'worker' },
  ],

  lender: [new ProductLender(), { scope: 'worker' }],

  stopLenderAtEnd: [
    async ({ lender }, use) => {
      await use(undefined);
      await lender.stop();
    },
    { scope: 'worker', auto: true },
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
