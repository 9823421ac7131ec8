import { chromium, expect, test } from '@playwright/test';
import { join } from 'node:path';

import { Portal } from '../e2e/browser/support/portal';
import { createScratchFolder, removeFolder, RunningCommand } from '../e2e/rig';
import { findBrowser } from '../e2e/rig/find-browser';

const IMAGES = join(__dirname, '..', 'docs', 'images');

async function capture({ page }: Portal, name: string) {
  await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(IMAGES, `${name}.png`), animations: 'disabled' });
}

async function enterAs(portal: Portal, role: string) {
  await portal.page.goto('/sign-in');
  await portal.page.getByRole('button', { name: role }).click();
  await expect(portal.navigation).toBeVisible();
}

/** Follows the demo's first sample file from upload to the ledger. */
async function tour(portal: Portal) {
  const { page, batch } = portal;

  await enterAs(portal, 'Keyer');
  await portal.press('New batch');
  await expect(portal.dialog).toContainText('The demo has sample files');
  await portal.answer('Start batch');
  await page.getByRole('button', { name: 'Use this file' }).first().click();
  await batch.expectStatus('Keying');
  await portal.press('Fill in the demo’s invoice');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await capture(portal, 'keying');

  await enterAs(portal, 'Reviewer');
  await capture(portal, 'inbox');

  await page
    .getByRole('link', { name: /^Review .*mobiles/ })
    .first()
    .click();
  await expect(portal.button('Approve')).toBeVisible();
  await capture(portal, 'review');

  await page.getByRole('table', { name: 'Charges' }).getByRole('link').first().click();
  await expect(page.getByRole('table', { name: 'Lines' })).toBeVisible();
  await capture(portal, 'charge');

  await enterAs(portal, 'Supervisor');
  await expect(page.getByRole('button', { name: 'Close period' })).toBeVisible();
  await capture(portal, 'month-end');

  await portal.goTo('Batches');
  await expect(page.getByRole('table', { name: 'Batches' })).toBeVisible();
  await capture(portal, 'batches');

  await portal.goTo('Ledger');
  await expect(page.getByRole('table', { name: 'Ledger entries' })).toBeVisible();
  await capture(portal, 'ledger');
}

test('draws the screenshots', async () => {
  const folder = await createScratchFolder();
  const demo = new RunningCommand(['start', '--demo', '--data', folder, '--port', '0']);
  const browser = await chromium.launch(await findBrowser());

  try {
    const page = await browser.newPage({
      baseURL: await demo.waitFor(/is ready at (\S+)/),
      viewport: { width: 1280, height: 720 },
      deviceScaleFactor: 2,
    });
    const portal = new Portal(page);

    await tour(portal);
    expect(portal.faults).toEqual([]);
  } finally {
    await browser.close();
    await demo.stop();
    await removeFolder(folder);
  }
});
