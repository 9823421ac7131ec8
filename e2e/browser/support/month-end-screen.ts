import { expect } from '@playwright/test';
import Papa from 'papaparse';

import type { Portal } from './portal';

export const recordsIn = (csv: string) =>
  Papa.parse<Record<string, string>>(csv.trim(), { header: true }).data;

/** The board, and the tabs beside it. */
export class MonthEndScreen {
  constructor(private readonly portal: Portal) {}

  async open(period: string) {
    await this.portal.goTo('Month end');
    await this.portal.field('Period').selectOption(period);
  }

  async openTab(name: string) {
    await this.portal.page.locator('.tabs').getByRole('link', { name }).click();
  }

  row(batchType: string) {
    const { page } = this.portal;
    return page.getByRole('row').filter({ has: page.getByRole('rowheader', { name: batchType }) });
  }

  async expectRows(table: string, rows: string[][]) {
    await expect.poll(() => this.portal.rowsOf(table)).toEqual(rows);
  }

  async expectStates(states: Record<string, string>) {
    const read = async () =>
      (await this.portal.rowsOf('Batch types')).map((row) => row.slice(0, 2));
    await expect.poll(read).toEqual(Object.entries(states));
  }

  async expectStatus(status: 'Open' | 'Closed') {
    await expect(this.portal.page.locator('.page-header').getByRole('status')).toHaveText(status);
  }
}
