import { expect, type Locator, type Request } from '@playwright/test';

import type { Portal } from './portal';

/** Walks through screens, and shows each to `inspect` once it has all that it asked for. */
export class Tour {
  private readonly unanswered = new Set<Request>();

  constructor(
    readonly portal: Portal,
    private readonly inspect: (screen: string) => Promise<void>,
  ) {
    const { page } = portal;

    page.on('request', (request) => {
      if (['fetch', 'xhr', 'script'].includes(request.resourceType())) this.unanswered.add(request);
    });
    page.on('requestfinished', (request) => this.unanswered.delete(request));
    page.on('requestfailed', (request) => this.unanswered.delete(request));
    page.on('domcontentloaded', () => this.unanswered.clear());
  }

  async see(screen: string) {
    const { page } = this.portal;

    await expect(page.locator('h1')).toBeAttached();
    await expect
      .poll(async () => (await page.locator('.skeleton').count()) + this.unanswered.size, {
        intervals: [50],
      })
      .toBe(0);
    await this.inspect(screen);
  }

  async visit(destination: string) {
    await this.portal.goTo(destination);
    await this.see(destination);
  }

  async follow(link: string | RegExp | Locator, screen: string) {
    const { page } = this.portal;
    const from = page.url();
    const named = (name: string | RegExp) =>
      page.getByRole('main').getByRole('link', { name, exact: true });

    await (typeof link === 'string' || link instanceof RegExp ? named(link) : link).first().click();
    await expect(page).not.toHaveURL(from);
    await this.see(screen);
  }

  /** Sees each tab but the open one. Tabs are found on the page, so a new one is never missed. */
  async otherTabs(screen: string) {
    const tabs = this.portal.page.locator('nav.tabs').getByRole('link');
    await expect(tabs.first()).toBeVisible();

    for (const tab of (await tabs.all()).slice(1)) {
      await tab.click();
      await expect(tab).toHaveAttribute('aria-current', 'page');
      await this.see(`${screen}, ${(await tab.innerText()).split('\n')[0].trim()}`);
    }
  }

  /** Opens a dialog, sees it, and leaves it unanswered. */
  async peek(button: string | RegExp, role: 'button' | 'menuitem' = 'button') {
    const { page, dialog } = this.portal;

    await page.getByRole(role, { name: button, exact: true }).first().click();
    await this.see(`Dialog, ${await dialog.getByRole('heading').first().innerText()}`);
    await page.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }
}
