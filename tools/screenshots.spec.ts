import { join } from 'node:path';

import {
  adminsMonth,
  keyersMonth,
  reviewersMonth,
  supervisorsMonth,
} from '../e2e/browser/support/demo-month';
import { expect, test } from '../e2e/browser/support/demo-test';
import { Tour } from '../e2e/browser/support/tour';

const IMAGES = join(__dirname, '..', 'docs', 'images');

/** The screens of the demo's tour that the manual shows, and their files. */
const PICTURES = new Map([
  ['Keying', 'keying'],
  ['Multi manual invoice', 'manual-invoice'],
  ['Reconciling', 'reconciling'],
  ['Review', 'review'],
  ['Charge', 'charge'],
  ['Month end', 'month-end'],
  ['Ledger and reports', 'ledger'],
  ['Rate plans, Mobile data', 'rate-plan'],
]);

test('draws the screenshots', async ({ demo }) => {
  const wanted = new Map(PICTURES);

  const tour = new Tour(demo, async (screen) => {
    const file = wanted.get(screen);
    if (!file) return;

    await demo.page.mouse.move(0, 0);
    await demo.page.screenshot({ path: join(IMAGES, `${file}.png`), animations: 'disabled' });
    wanted.delete(screen);
  });

  await keyersMonth(tour);
  await reviewersMonth(tour);
  await supervisorsMonth(tour);
  await adminsMonth(tour);
  expect([...wanted.keys()]).toEqual([]);
});
