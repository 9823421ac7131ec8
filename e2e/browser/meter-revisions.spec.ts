import type { BatchDetail } from '@preprocessor/contracts';

import { addService, finalise, PERIOD, setUpCarrier } from './support/carrier-month';
import { expect, test } from './support/portal-test';

test('a reviewer sees what revised meter data replaces', async ({ admin, apiAs, signInAs }) => {
  const keyer = await apiAs('keyer');
  const bands = [{ upTo: null, unitPrice: '0.30' }];
  const versions = [{ from: '2026-01', model: 'graduated', unit: 'kWh', bands }];

  await setUpCarrier(admin, { format: 'nem', name: 'Meter data' });
  await addService(admin, 'N1', 'LINK', { METRO: '100' });
  await admin.post('/rate-plans', { code: 'POWER', name: 'Power', versions });
  await admin.post('/price-rules', { serviceType: 'LINK', chargeType: 'E1', ratePlan: 'POWER' });

  async function submit(name: string, each: string, updated: string) {
    const day = `300,20261103,${`${each},`.repeat(48)}A,,,${updated}`;
    const text = ['100,NEM12', '200,N1,,,E1,,M1,kWh,30', day, '900'].join('\n');
    const { id } = await keyer.post<BatchDetail>('/batches', {
      batchType: 'USAGE',
      period: PERIOD,
    });
    await keyer.upload(`/batches/${id}/files`, { name, text });

    const { task, revision } = await keyer.batchIn('keying', id);
    await keyer.post(`/tasks/${task!.id}/submit`, { revision });
    return keyer.batchIn('review', id);
  }

  await finalise(await apiAs('reviewer'), await submit('first.csv', '1', '20261104010000'));
  const reviewer = await signInAs('reviewer');
  await reviewer.batch.open(await submit('revised.csv', '1.25', '20261120010000'));

  await expect(reviewer.batch.problem('is revised')).toContainText(
    '60 kWh in place of 48 kWh from row 3 of first.csv in batch 1',
  );
  await reviewer.batch.openTab('Lines');
  await expect
    .poll(() => reviewer.rowsOf('Lines'))
    .toEqual([
      ['revised.csv'],
      ['3', 'N1', '3 Nov 2026', 'E1', '60 kWh', '0.00'],
      ['Taken back: first.csv in batch 1'],
      ['3', 'N1', '3 Nov 2026', 'E1', '-48 kWh', '0.00'],
    ]);
});
