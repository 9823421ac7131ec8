import type { BatchDetail, Page, Service } from '@preprocessor/contracts';

import type { ApiUser } from './support/api-user';
import {
  batchInKeying,
  carrierFile,
  finalise,
  setUpCarrier,
  submitWith,
} from './support/carrier-month';
import { MonthEndScreen, recordsIn } from './support/month-end-screen';
import { expect, test } from './support/portal-test';

async function rentalInReview(keyer: ApiUser, period: string) {
  const file = carrierFile('rental.csv', `0491570006,${period}-01,RENTAL,1,month,25.00`);
  const invoice = { number: `C-${period}`, date: `${period}-28`, total: '27.50', tax: '2.50' };
  return submitWith(keyer, await batchInKeying(keyer, file, period), invoice);
}

test('a catch-up says which month it is for, from its batch to the statement', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const [keyer, reviewer] = [await apiAs('keyer'), await apiAs('reviewer')];
  const pricedAt = (amount: string) => ({ prices: [{ from: '2026-03-01', amount }] });
  const batchType = 'LEASES';

  const post = async (period: string) => {
    const { id } = await keyer.post<BatchDetail>('/batches', { batchType, period });
    const { task, revision } = await keyer.batchIn('keying', id);
    await keyer.post(`/tasks/${task!.id}/submit`, { revision });
    return finalise(reviewer, await keyer.batchIn('review', id));
  };

  await setUpCarrier(admin);
  const input = 'automatic-stored';
  await admin.post('/batch-types', { code: batchType, name: 'Leases', input, supplier: 'CARRIER' });
  const lease = { code: 'LEASE', name: 'Link lease', batchType, service: 'L-00042' };
  await admin.post('/stored-charges', { ...lease, ...pricedAt('400.00') });
  await post('2026-03');
  await admin.patch('/stored-charges/LEASE', { revision: 1, ...pricedAt('450.00') });
  const april = await post('2026-04');

  const supervisor = await signInAs('supervisor');
  const { page } = supervisor;
  const rows = (table: string) => page.getByRole('table', { name: table }).locator('tbody tr');
  const marked = { hasText: /For \w+ 2026/ };

  await supervisor.batch.open(april);
  await expect(rows('Charges')).toHaveCount(2);
  await expect(rows('Charges').filter(marked)).toHaveText([/For March 2026.*50\.00/]);
  await supervisor.expectAccessible();

  await page.getByRole('link', { name: 'L-00042 GENERAL for March 2026' }).click();
  await expect(page.getByText(/A catch-up: .* March 2026/)).toBeVisible();
  await expect(supervisor.figure('Revenue')).toHaveText('50.00');
  await supervisor.expectAccessible();

  await page.goto('/ledger?period=2026-04');
  await expect(rows('Ledger entries')).toHaveCount(2);
  await expect(rows('Ledger entries').filter(marked)).toHaveText([/For March 2026.*50\.00/]);
  await supervisor.expectAccessible();

  await page.goto('/month-end/statements?period=2026-04');
  const statement = recordsIn(await supervisor.download('CSV'));
  expect(statement.map((row) => `${row['For month'] || 'Total'} ${row['Amount']}`).sort()).toEqual([
    '2026-03 50.00',
    '2026-04 450.00',
    'Total 500.00',
  ]);
});

test('a reviewer sees terms before and after, changed or held', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  const keyer = await apiAs('keyer');
  await setUpCarrier(admin);
  await finalise(await apiAs('reviewer'), await rentalInReview(keyer, '2026-03'));

  const [{ id, revision }] = (await admin.get<Page<Service>>('/services?search=0491570006')).items;
  const allocations = [{ from: '2026-01', customer: 'TRAMS', percent: '100' }];
  await admin.patch(`/services/${id}`, { revision, allocations });

  const reviewer = await signInAs('reviewer');
  await reviewer.batch.open(await rentalInReview(keyer, '2026-04'));
  await expect(reviewer.batch.problems.getByRole('definition')).toHaveText([
    /from\s*Metro.*to\s*Trams/i,
  ]);
  await reviewer.expectAccessible();

  const late = carrierFile('late.csv', '0491570006,2026-03-09,CALLS,1,min,3.00');
  const invoice = { number: 'C-LATE', date: '2026-04-02', total: '3.30', tax: '0.30' };
  await reviewer.batch.open(
    await submitWith(keyer, await batchInKeying(keyer, late, '2026-03'), invoice),
  );
  await expect(reviewer.batch.problems.getByRole('definition')).toHaveText([
    /Metro.*applies, and not\s+Trams/,
  ]);
  await reviewer.expectAccessible();
});

test('closing says what happens to earlier periods, and warns of a future one', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpCarrier(admin);
  await finalise(await apiAs('reviewer'), await rentalInReview(await apiAs('keyer'), '2026-03'));

  const supervisor = await signInAs('supervisor');
  const { page, dialog } = supervisor;
  const board = new MonthEndScreen(supervisor);

  await page.goto('/month-end?period=2099-05');
  await supervisor.press('Close period');
  await expect(dialog.getByRole('alert')).toContainText('May 2099 is in the future.');
  await supervisor.expectAccessible();

  await page.goto('/month-end?period=2026-05');
  await supervisor.press('Close period');
  await expect(dialog).toContainText('Earlier periods that are unused close with it.');
  await expect(dialog).toContainText('stay open: March 2026.');
  await expect(dialog).not.toContainText('in the future');
  await supervisor.answer('Close May 2026');

  await supervisor.press('Month before');
  await expect(page.getByText(/Closed\s+with May 2026\s+by Test supervisor/)).toBeVisible();
  await supervisor.press('Month before');
  await board.expectStatus('Open');

  await test.step('a late batch stands in the way of the period that it would post in', async () => {
    await rentalInReview(await apiAs('keyer'), '2026-04');
    await page.goto('/month-end?period=2026-06');
    await supervisor.press('Close period');
    await expect(dialog.getByRole('listitem')).toHaveText([/Batch 2.*for April 2026.*Move on/]);
  });
});
