import type { Office } from './office';

let types = 0;

/** A batch type for our own services, each of which is METRO's. Identifiers must be new to the office. */
export async function newAutomaticType(office: Office, identifiers: string[], batchType: object) {
  const named = { code: `OWN-${++types}`, name: `Own ${types}` };
  const allocations = [{ from: '2020-01', customer: 'METRO', percent: '100' }];

  await office.admin.post('/service-types', { ...named, taxCode: 'GST' });
  for (const identifier of identifiers) {
    await office.admin.post('/services', {
      identifier,
      name: identifier,
      serviceType: named.code,
      activeFrom: '2020-01-01',
      allocations,
    });
  }
  await office.admin.post('/batch-types', { ...named, ...batchType });

  return {
    code: named.code,
    run: async (period = '2026-11') => office.settled(await office.start(named.code, period)),
    test: (period = '2026-11') =>
      office.admin.post(`/batch-types/${named.code}/test-source`, { period }),
    change: (changes) => office.admin.change(`/batch-types/${named.code}`, changes),
  };
}
