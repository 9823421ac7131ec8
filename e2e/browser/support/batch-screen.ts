import { expect } from '@playwright/test';

import { asUpload, type TextFile } from './api-user';
import type { Portal } from './portal';

/** A batch's page, from starting the batch to deciding it. */
export class BatchScreen {
  constructor(private readonly portal: Portal) {}

  private get page() {
    return this.portal.page;
  }

  get problems() {
    return this.page.getByRole('region', { name: 'Problems' }).getByRole('listitem');
  }

  get controlTotal() {
    return this.page.getByRole('status', { name: 'Control total' });
  }

  get lastDecision() {
    return this.page.getByRole('status', { name: 'Your last decision' });
  }

  problem(text: string | RegExp) {
    return this.problems.filter({ hasText: text });
  }

  async start(batchType: string, period: string) {
    await this.portal.press('New batch');
    await this.portal.dialog.getByLabel('Batch type').selectOption({ label: batchType });
    await this.portal.dialog.getByLabel('Period').selectOption(period);
    await this.portal.answer('Start batch');
  }

  async open({ id }: { id: string }) {
    await this.page.goto(`/batches/${id}`);
  }

  async openTab(name: string) {
    const tabs = this.page.getByRole('navigation', { name: 'Parts of the batch' });
    await tabs.getByRole('link', { name }).click();
  }

  async upload(file: TextFile, control = 'Choose a file') {
    await this.page.getByLabel(control).first().setInputFiles(asUpload(file));
  }

  async keyInvoice(number: string, date: string, total: string, tax: string) {
    await this.portal.fill({
      'Invoice number': number,
      'Invoice date': date,
      'Total with GST': total,
      'Of which GST': tax,
    });
  }

  async submit() {
    await this.portal.press('Submit for review');
    await this.expectStatus('In review');
  }

  async acceptWarnings() {
    await this.page.getByLabel('I have read and accept').check();
  }

  /** Approves, and comes back to the batch if the next task has opened. */
  async approve() {
    const back = this.lastDecision.locator(`a[href="${new URL(this.page.url()).pathname}"]`);
    await this.portal.press('Approve');
    await expect(back.or(this.lastDecision.getByText('No other task'))).toBeVisible();

    if (await back.isVisible()) await back.click();
    await this.expectStatus('Finalised');
  }

  async expectNumber(number: number) {
    await expect(this.page.getByRole('navigation', { name: 'Breadcrumbs' })).toHaveText(
      new RegExp(`Batch ${number}$`),
    );
  }

  async expectStatus(status: string) {
    await expect(this.page.locator('.page-header pp-status-badge')).toHaveText(status);
  }
}
