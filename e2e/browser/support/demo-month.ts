import { expect } from '@playwright/test';
import { addMonths } from '@preprocessor/pricing';

import type { Portal } from './portal';
import type { Tour } from './tour';

async function enterAs(portal: Portal, role: string) {
  await portal.page.goto('/sign-in');
  await portal.page.getByRole('button', { name: role }).click();
  await expect(portal.navigation).toBeVisible();
}

async function openTask(tour: Tour, task: RegExp, screen: string) {
  await tour.portal.goTo('Inbox');
  await tour.follow(task, screen);
}

async function keyTheSampleFile(tour: Tour) {
  const { portal } = tour;
  const { page, batch } = portal;

  await portal.press('New batch');
  await expect(portal.dialog).toContainText('The demo has sample files');
  await tour.see('Dialog, New batch');
  await portal.answer('Start batch');
  await tour.see('Awaiting a file');

  await page.getByRole('button', { name: 'Use this file' }).first().click();
  await batch.expectStatus('Keying');
  await portal.press('Fill in the demo’s invoice');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await tour.see('Keying');
  await tour.otherTabs('Keying');

  await batch.openTab('Lines');
  await page.getByRole('button', { name: 'Change row' }).first().click();
  await tour.peek('Correct', 'menuitem');
  await batch.openTab('Adjustments');
  await tour.peek('Add an adjustment');

  await portal.press('Set up service');
  await portal.fill({ Name: 'Depot gate phone' });
  await portal.pick('Service type', 'Mobile');
  await portal.pick('Customer', 'Bayline Trams');
  await tour.see('Dialog, Set up service');
  await portal.answer('Create service');
  await batch.openTab('Charges');
  await expect(page.getByRole('table', { name: 'Charges' })).toContainText('Depot gate phone');
  await batch.submit();
}

async function keyNextMonthsUpkeep(tour: Tour) {
  const { portal } = tour;

  await portal.goTo('Batches');
  await portal.press('New batch');
  await expect(portal.dialog).toContainText('The demo has sample files');
  await portal.dialog.getByLabel('Batch type').selectOption({ label: 'Site upkeep' });
  const period = portal.dialog.getByLabel('Period');
  await period.selectOption(addMonths(await period.inputValue(), 1));
  await portal.answer('Start batch');

  await expect(portal.field('Invoice number')).toBeFocused();
  await portal.page.keyboard.type('WS-4417\n1,133.00\n350\n320\n360');
  await expect(portal.batch.controlTotal).toContainText('They agree');
  await expect(portal.page.getByText('Draft saved')).toBeVisible();
  await tour.see('Multi manual invoice');
  await portal.batch.submit();
}

export async function keyersMonth(tour: Tour) {
  await enterAs(tour.portal, 'Keyer');
  await tour.see('Keyer’s inbox');
  await keyTheSampleFile(tour);

  await openTask(tour, /^Key .*cloud/, 'Keying in another currency');
  await openTask(tour, /^Key .*electricity/, 'Single manual invoice');
  await openTask(tour, /Fibre and racks/, 'Reconciling');
  await tour.peek('Add a stored charge');

  await keyNextMonthsUpkeep(tour);

  await tour.visit('Stored charges');
  await tour.follow('Rack rental', 'Stored charge');
  await tour.portal.goTo('Set-up');
  await tour.follow('Set up a new invoice', 'Set up a new invoice');
}

export async function reviewersMonth(tour: Tour) {
  const { portal } = tour;
  const { page, batch } = portal;

  await enterAs(portal, 'Reviewer');
  await tour.see('Reviewer’s inbox');
  await tour.peek(/^Notices/);
  await page.getByRole('table').getByRole('checkbox').first().check();
  await tour.peek(/^Approve \d+ selected/);

  await openTask(tour, /^Review .*upkeep/, 'Review of a manual invoice');
  await openTask(tour, /^Review .*re-bill/, 'Review of a re-bill');
  await openTask(tour, /^Review .*mobiles$/, 'Review');
  await tour.peek('Return');
  await tour.follow(page.getByRole('table', { name: 'Charges' }).getByRole('link'), 'Charge');

  await page.goBack();
  await batch.acceptWarnings();
  await batch.approve();
  await tour.see('Finalised');
}

export async function supervisorsMonth(tour: Tour) {
  const { portal } = tour;

  await enterAs(portal, 'Supervisor');
  await tour.see('Month end');
  await tour.peek('Close period');
  await tour.otherTabs('Month end');

  await portal.page.goto('/month-end/statements');
  await portal.page.getByRole('button', { name: /^Mail \d+ statement/ }).click();
  await tour.see('Dialog, Mail statements');
  await portal.answer('Mail');
  await expect(portal.page.getByRole('table', { name: 'Mail' })).toContainText('Rehearsed');
  await tour.see('Mailed statements');

  await tour.visit('Inbox');
  await tour.peek('Reassign a person’s tasks');
  await tour.follow(/^Review .*data links/, 'Second approval');
  await tour.peek('Reassign');

  await tour.visit('Batches');
  await tour.visit('Disputes');
  await tour.follow('SAT-7702 ROAMING', 'Dispute');
  await tour.visit('Ledger and reports');
  await tour.otherTabs('Ledger');
  await expect(portal.page.getByRole('main')).toContainText(/Spare phone.*Stop display modem/s);
  await portal.press('Search');
  await portal.dialog.getByRole('combobox').fill('kestrel');
  await expect(portal.dialog.getByRole('option').first()).toBeVisible();
  await tour.see('Search');
  await portal.page.keyboard.press('Escape');

  await tour.visit('Audit trail');
}

const RECORDS: [kind: string, records: string[]][] = [
  ['Suppliers', ['Kestrel Mobile', 'Set-up of Kestrel Mobile']],
  ['Customers', ['Bayline Trams']],
  ['Service types', ['Mobile']],
  ['Services', ['0491570156', 'Set-up of 0491570156']],
  ['Rate plans', ['Mobile data']],
  ['Price rules', []],
  ['Contract rates', ['Mobile, RENTAL']],
  ['Formats', ['Kestrel usage file']],
  ['Batch types', ['Radio airtime', 'Voice calls']],
  ['Export layouts', ['Billing system, fixed width']],
  ['Users', ['Keyer']],
];

export async function adminsMonth(tour: Tour) {
  const { page } = tour.portal;

  await enterAs(tour.portal, 'Admin');
  await tour.visit('Organisation');
  await page.goto('/month-end/exports');
  await tour.follow('Set up delivery', 'Delivery of exports');
  await tour.portal.goTo('Set-up');

  for (const [kind, records] of RECORDS) {
    await page.locator('nav.tabs').getByRole('link', { name: kind }).click();
    await expect(page.getByRole('table', { name: kind })).toBeVisible();
    await tour.see(kind);

    for (const record of records) {
      await tour.follow(record, `${kind}, ${record}`);
      await page.goBack();
    }
  }

  for (const tool of ['Already overpaid', 'Propose from a month']) {
    await page.locator('nav.tabs').getByRole('link', { name: 'Contract rates' }).click();
    await tour.follow(tool, tool);
    await page.goBack();
  }
}
