import { expect } from '@playwright/test';
import type { Role } from '@preprocessor/contracts';

import type { ApiUser } from './api-user';
import { batchInReview } from './carrier-month';
import type { Portal } from './portal';

/** Takes the carrier's November to the ledger, which fixes that month's pricing. */
export async function postNovember(admin: ApiUser, apiAs: (role: Role) => Promise<ApiUser>) {
  const { id, task, revision } = await batchInReview(admin, await apiAs('keyer'));
  await (await apiAs('reviewer')).post(`/tasks/${task!.id}/approve`, { revision });
  await admin.batchIn('finalised', id);
}

/** The lists of set-up, and the page of one record. */
export class SetUpScreen {
  constructor(private readonly portal: Portal) {}

  get tabs() {
    return this.portal.page.getByRole('navigation', { name: 'Kinds of set-up' });
  }

  get history() {
    return this.portal.page.getByRole('list', { name: 'History' }).getByRole('listitem');
  }

  link(name: string) {
    return this.portal.page.getByRole('main').getByRole('link', { name, exact: true });
  }

  /** Waits to have left, since a list's filters are labelled as the fields of its form are. */
  async follow(name: string) {
    // Where a name leads to the record's figures, a link at the end of its row leads to its set-up.
    const link = await this.link(name)
      .or(this.link(`Set-up of ${name}`))
      .last()
      .elementHandle();
    await link.click();
    await link.waitForElementState('hidden');
  }

  async list(kind: string) {
    await this.portal.goTo('Set-up');
    await expect(this.portal.page).toHaveURL(/\/setup\/suppliers$/);

    const tab = this.tabs.getByRole('link', { name: kind });
    await tab.click();
    await expect(tab).toHaveAttribute('aria-current', 'page');
  }

  async open(kind: string, record: string) {
    await this.list(kind);
    await this.follow(record);
    await expect(this.portal.page.getByRole('heading', { name: record })).toBeVisible();
  }

  async add(noun: string) {
    await this.portal.press(`Add ${noun}`);
    await expect(this.history.first()).toContainText(`Added the ${noun}`);
  }

  async save() {
    const unsaved = this.portal.page.getByText('Unsaved changes');
    await expect(unsaved).toBeVisible();
    await this.portal.press('Save');
    await expect(unsaved).toBeHidden();
  }

  async chooseFile(label: string, name: string, ...rows: string[]) {
    const buffer = Buffer.from(`${rows.join('\n')}\n`);
    await this.portal.page
      .getByLabel(label)
      .setInputFiles({ name, mimeType: 'text/plain', buffer });
  }
}
