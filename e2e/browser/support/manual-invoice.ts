import { expect } from '@playwright/test';
import type { BatchDetail } from '@preprocessor/contracts';

import type { ApiUser } from './api-user';
import type { Portal } from './portal';

export const METER = '6001234567';

const SERVICES = [
  [METER, 'Ridge meter', 'ELECTRICITY', { METRO: '33.34', REGIONAL: '33.33', TRAMS: '33.33' }],
  ['SITE-NORTH', 'Northern room', 'ELECTRICITY', { METRO: '100' }],
  ['SITE-BAY', 'Bayside cabinet', 'ELECTRICITY', { TRAMS: '100' }],
  ['WATER-1', 'Depot tap', 'WATER', { REGIONAL: '100' }],
] as const;

export async function addCustomers(admin: ApiUser) {
  for (const name of ['Metro', 'Regional', 'Trams']) {
    await admin.post('/customers', { code: name.toUpperCase(), name });
  }
}

/** A utility with a single manual batch type, POWER, and a multi manual one, SITES. */
export async function setUpUtility(admin: ApiUser, sites: object = {}) {
  const supplier = 'UTILITY';
  await addCustomers(admin);
  await admin.post('/suppliers', { code: supplier, name: 'Example Utility' });
  await admin.post('/service-types', { code: 'ELECTRICITY', name: 'Electricity', taxCode: 'GST' });
  await admin.post('/service-types', { code: 'WATER', name: 'Water', taxCode: 'FREE' });

  for (const [identifier, name, serviceType, shares] of SERVICES) {
    const allocations = Object.entries(shares).map(([customer, percent]) => ({
      from: '2026-01',
      customer,
      percent,
    }));
    await admin.post('/services', {
      identifier,
      name,
      serviceType,
      supplier,
      allocations,
      activeFrom: '2026-01-01',
    });
  }

  await admin.post('/batch-types', {
    code: 'POWER',
    name: 'Electricity',
    input: 'single-manual',
    supplier,
  });
  await admin.post('/batch-types', {
    code: 'SITES',
    name: 'Sites',
    input: 'multi-manual',
    supplier,
    ...sites,
  });
}

export const startBatch = (keyer: ApiUser, batchType: string, period = '2026-11') =>
  keyer.post<BatchDetail>('/batches', { batchType, period });

/** November's electricity, 412.37 plus GST, keyed and submitted. */
export async function submitNovember(keyer: ApiUser) {
  const month = { service: METER, date: '2026-11-01', dateTo: '2026-11-30' };
  const { id, revision, task } = await startBatch(keyer, 'POWER');

  const keyed = await keyer.patch<BatchDetail>(`/batches/${id}`, {
    revision,
    invoice: { number: 'E-1107', date: '2026-11-30', total: '453.61', tax: '41.24' },
    lines: [
      {
        ...month,
        description: 'Usage',
        quantity: '1350',
        unit: 'kWh',
        rate: '0.2799',
        amount: '377.87',
      },
      {
        ...month,
        description: 'Supply',
        quantity: '30',
        unit: 'day',
        rate: '1.15',
        amount: '34.50',
      },
    ],
  });
  await keyer.post(`/tasks/${task!.id}/submit`, { revision: keyed.revision });
  return keyer.batchIn('review', id);
}

/** The keying form of a manual batch. */
export class InvoiceForm {
  constructor(private readonly portal: Portal) {}

  static async open(portal: Portal, batch: { id: string }) {
    await portal.batch.open(batch);
    await expect(portal.field('Invoice number')).toBeFocused();
    return new InvoiceForm(portal);
  }

  cell(column: string, line: number) {
    return this.portal.field(`${column}, line ${line}`);
  }

  /** Types as a person does, where a tab is Tab and a line break is Enter. */
  async type(text: string) {
    const { keyboard } = this.portal.page;

    for (const part of text.split(/(\t)/)) {
      if (part === '\t') await keyboard.press('Tab');
      else await keyboard.type(part);
    }
  }

  async paste(text: string) {
    const { page } = this.portal;
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press('ControlOrMeta+v');
  }

  /** Each line's cells, joined by bars. */
  async expectLines(...lines: string[]) {
    const rows = this.portal.page
      .getByRole('table', { name: 'Invoice lines' })
      .locator('tr:has(input)');
    const read = () =>
      rows.evaluateAll((all) =>
        all.map((row) => [...row.querySelectorAll('input')].map(({ value }) => value).join('|')),
      );

    await expect.poll(read).toEqual(lines);
  }
}

/** Approves the batch, and answers each ledger entry's customer, service, revenue and GST. */
export async function approveToLedger(reviewer: Portal, batch: { id: string }) {
  await reviewer.batch.open(batch);
  await expect(reviewer.button('Approve')).toBeVisible();
  if (await reviewer.page.getByLabel('I have read and accept').isVisible()) {
    await reviewer.batch.acceptWarnings();
  }
  await reviewer.batch.approve();

  await reviewer.page.getByRole('link', { name: 'See its ledger entries' }).click();
  await expect(reviewer.page.getByRole('table', { name: 'Ledger entries' })).toBeVisible();
  const rows = await reviewer.rowsOf('Ledger entries');
  return rows
    .map(([, customer, service, ...rest]) => [customer, service, ...rest.slice(-2)])
    .sort();
}
