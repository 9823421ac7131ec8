import AxeBuilder from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import axeCore from 'axe-core';
import { readFile } from 'node:fs/promises';

import { BatchScreen } from './batch-screen';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** The browser logs every refused request, and tests ask for refusals on purpose. */
const REFUSED_REQUEST = /^Failed to load resource: .* status of 4\d\d/;

/** One person's browser, and what every screen has in common. */
export class Portal {
  readonly faults: string[] = [];
  readonly navigation: Locator;
  readonly dialog: Locator;
  readonly batch: BatchScreen;

  constructor(readonly page: Page) {
    this.navigation = page.getByRole('navigation', { name: 'Main' });
    this.dialog = page.getByRole('dialog').last();
    this.batch = new BatchScreen(this);

    page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !REFUSED_REQUEST.test(message.text())) {
        this.faults.push(message.text());
      }
    });

    // A breach that its script catches, such as a probe for eval, is not otherwise logged.
    void page.addInitScript(() => {
      document.addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
        console.error(`The content security policy's ${violatedDirective} blocked ${blockedURI}`),
      );
    });
  }

  async signIn(username: string, password: string) {
    await this.fill({ Username: username, Password: password });
    await this.press('Sign in');
  }

  /**
   * Loses the sign-in just as the next request of this method is sent. Any sooner, and a refresh
   * in the background could find out first, and cover the page with its dialog.
   */
  async expireSignInAtNext(method: string) {
    let expired = false;

    await this.page.route('**/api/**', async (route) => {
      if (!expired && route.request().method() === method) {
        expired = true;
        await this.page.context().clearCookies();
      }
      await route.continue();
    });
  }

  async goTo(screen: string) {
    const link = this.navigation.getByRole('link', { name: screen });
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
  }

  /** While a dialog is open, the page behind it is hidden from these, as it is from people. */
  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true });
  }

  async press(name: string) {
    await this.button(name).click();
  }

  async fill(values: Record<string, string>, within: Locator | Page = this.page) {
    for (const [label, value] of Object.entries(values)) {
      await within.getByLabel(label, { exact: true }).fill(value);
    }
  }

  /** Types into a record picker, and takes the match. */
  async pick(label: string, text: string) {
    await this.page.getByRole('combobox', { name: label, exact: true }).fill(text);
    await this.page.getByRole('listbox').getByRole('option', { name: text }).first().click();
  }

  /** Fills in the open dialog, presses its button, and waits for it to close. */
  async answer(action: string, values: Record<string, string> = {}) {
    await this.fill(values, this.dialog);
    await this.dialog.getByRole('button', { name: action, exact: true }).click();
    await expect(this.dialog).toBeHidden();
  }

  async download(link: string) {
    const started = this.page.waitForEvent('download');
    await this.page.getByRole('link', { name: link }).first().click();
    return readFile(await (await started).path(), 'utf8');
  }

  /** The first line of text in each cell of a table's body. */
  rowsOf(table: string) {
    return this.page
      .getByRole('table', { name: table, exact: true })
      .locator('tbody tr')
      .evaluateAll((rows: HTMLTableRowElement[]) =>
        rows.map((row) =>
          [...row.cells].map((cell) => cell.innerText.trim().split('\n')[0].trim()),
        ),
      );
  }

  itemsOf(list: string) {
    return this.page.getByRole('list', { name: list, exact: true }).getByRole('listitem');
  }

  /** A headline figure, by its name. */
  figure(name: string) {
    const term = this.page.getByRole('term').and(this.page.getByText(name, { exact: true }));
    return this.page.locator('.figures > div', { has: term }).getByRole('definition').first();
  }

  async accessibilityViolations() {
    // The builder would send the page all of axe's source twice for each scan.
    if (!(await this.page.evaluate(() => 'axe' in window)))
      await this.page.evaluate(axeCore.source);

    // Otherwise axe opens a second page, to gather frames. Our only frame is the browser's PDF viewer.
    const axe = new AxeBuilder({ page: this.page, axeSource: ';' }).setLegacyMode();
    const { violations } = await axe
      .options({ resultTypes: ['violations'], iframes: false })
      .withTags(WCAG_22_AA)
      .analyze();

    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }

  /** For a state that every-screen.spec.ts does not reach. */
  async expectAccessible() {
    await expect(this.page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
    expect(await this.accessibilityViolations()).toEqual([]);
  }
}
