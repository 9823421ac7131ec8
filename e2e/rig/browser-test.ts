import { test as base } from '@playwright/test';

import { findBrowser } from './find-browser';
import { type Product, startProduct } from './product';

export { expect } from '@playwright/test';

/** Playwright's `test`, where each test has a product of its own and `page` points at it. */
export const test = base.extend<{ product: Product; productSettings: NodeJS.ProcessEnv }>({
  launchOptions: [
    async ({ launchOptions }, use) => {
      await use({ ...launchOptions, ...(await findBrowser()) });
    },
    { scope: 'worker' },
  ],

  productSettings: [{}, { option: true }],

  product: async ({ productSettings }, use, testInfo) => {
    const product = await startProduct(productSettings);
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
