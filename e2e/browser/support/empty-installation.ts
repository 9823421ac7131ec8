import { expect } from '@playwright/test';

import type { Tour } from './tour';

/** Every screen that has no need of a record, as someone with all the roles sees it. */
export async function emptyInstallation(tour: Tour) {
  const { page } = tour.portal;

  await tour.visit('Inbox');
  await tour.peek('New batch');
  await tour.peek(/^Notices/);

  await tour.visit('Month end');
  await tour.peek('Close period');
  await tour.otherTabs('Month end');

  await tour.visit('Batches');
  await tour.visit('Disputes');
  await tour.visit('Stored charges');
  await tour.follow('New stored charge', 'New stored charge');
  await page.goBack();
  await tour.follow('Import', 'Import');

  await tour.visit('Ledger and reports');
  await tour.follow(page.locator('nav.tabs').getByRole('link').last(), 'Report');
  await tour.visit('Audit trail');

  await tour.visit('Set-up');
  for (const tab of await page.locator('nav.tabs').getByRole('link').all()) {
    const kind = await tab.innerText();
    await tab.click();
    await expect(tab).toHaveAttribute('aria-current', 'page');
    await tour.see(kind);
    await tour.follow(/^New /, `${kind}, new`);
    await page.goBack();
  }

  await page.goto('/no-such-page');
  await tour.see('Page not found');
}
