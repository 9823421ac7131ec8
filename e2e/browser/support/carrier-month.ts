import type { BatchDetail, BatchTypeInput } from '@preprocessor/contracts';

import type { ApiUser, TextFile } from './api-user';

export const PERIOD = '2026-11';
export const INVOICE = { number: 'C-1001', date: '2026-11-30', total: '215.85', tax: '19.62' };

export const carrierFile = (name: string, ...rows: string[]): TextFile => ({
  name,
  text: ['Service Number,Date,Usage Type,Quantity,Unit,Amount', ...rows, ''].join('\n'),
});

/** Eight lines that cost 196.23. The last is for a service that is not set up. */
export const NOVEMBER = carrierFile(
  'november.csv',
  '0491570006,03/11/2026,DATA,3072,MB,4.1035',
  '0491570006,17/11/2026,DATA,4608,MB,6.1515',
  '0491570006,01/11/2026,RENTAL,1,month,25.00',
  '0491570156,09/11/2026,DATA,5120,MB,6.8350',
  '0491570156,01/11/2026,RENTAL,1,month,25.00',
  '0491570156,12/11/2026,RENTAL,0,month,(12.25)',
  'L-00042,30/11/2026,DATA,102912,MB,140.7050',
  '0491570313,21/11/2026,DATA,512,MB,0.6835',
);

export const COLUMNS = {
  service: 'Service Number',
  date: 'Date',
  chargeType: 'Usage Type',
  quantity: 'Quantity',
  unit: 'Unit',
  amount: 'Amount',
};

const DATA = { from: '2026-01', unit: 'GB', unitBase: 1024 };

const PLANS = {
  'MOBILE-DATA': {
    ...DATA,
    model: 'graduated',
    bands: [
      { upTo: '5', flatFee: '10.00' },
      { upTo: '20', unitPrice: '2.50' },
      { upTo: null, unitPrice: '1.20' },
    ],
  },
  'LINK-DATA': {
    ...DATA,
    model: 'volume',
    bands: [
      { upTo: '100', flatFee: '80.00' },
      { upTo: '500', flatFee: '250.00' },
      { upTo: null, unitPrice: '0.45' },
    ],
  },
  'PLUS-8': { from: '2026-01', model: 'markup', percent: '8' },
};

export function addService(
  user: ApiUser,
  identifier: string,
  serviceType: string,
  shares: Record<string, string>,
) {
  const allocations = Object.entries(shares).map(([customer, percent]) => ({
    from: '2026-01',
    customer,
    percent,
  }));
  const service = { identifier, name: identifier, serviceType, supplier: 'CARRIER', allocations };
  return user.post('/services', { ...service, activeFrom: '2026-01-01' });
}

/** A carrier with its services, plans and format, and the batch type "Carrier usage". */
export async function setUpCarrier(admin: ApiUser, batchType: Partial<BatchTypeInput> = {}) {
  await admin.post('/suppliers', { code: 'CARRIER', name: 'Example Carrier' });

  for (const name of ['Metro', 'Regional', 'Trams']) {
    await admin.post('/customers', { code: name.toUpperCase(), name });
  }
  for (const name of ['Mobile', 'Link']) {
    await admin.post('/service-types', { code: name.toUpperCase(), name, taxCode: 'GST' });
  }
  for (const [code, version] of Object.entries(PLANS)) {
    await admin.post('/rate-plans', { code, name: code, versions: [version] });
  }
  for (const [serviceType, chargeType, ratePlan] of [
    ['MOBILE', 'DATA', 'MOBILE-DATA'],
    ['MOBILE', null, 'PLUS-8'],
    ['LINK', 'DATA', 'LINK-DATA'],
  ]) {
    await admin.post('/price-rules', { serviceType, chargeType, ratePlan });
  }

  await addService(admin, '0491570006', 'MOBILE', { METRO: '100' });
  await addService(admin, '0491570156', 'MOBILE', { METRO: '50', REGIONAL: '50' });
  await addService(admin, 'L-00042', 'LINK', { REGIONAL: '100' });

  const definition = { kind: 'table', columns: COLUMNS };
  await admin.post('/formats', { code: 'CARRIER', name: 'Carrier CSV', definition });
  await admin.post('/batch-types', {
    code: 'USAGE',
    name: 'Carrier usage',
    input: 'semi-manual',
    supplier: 'CARRIER',
    format: 'CARRIER',
    ...batchType,
  });
}

export async function batchInKeying(keyer: ApiUser, file = NOVEMBER, period = PERIOD) {
  const { id } = await keyer.post<BatchDetail>('/batches', { batchType: 'USAGE', period });
  await keyer.upload(`/batches/${id}/files`, file);
  return keyer.batchIn('keying', id);
}

/** November's file, keyed and submitted, with no warnings. */
export async function batchInReview(admin: ApiUser, keyer: ApiUser) {
  await setUpCarrier(admin);
  await addService(admin, '0491570313', 'MOBILE', { TRAMS: '100' });

  return submitWith(keyer, await batchInKeying(keyer), INVOICE);
}

export async function submitWith(
  keyer: ApiUser,
  { id, revision, task }: BatchDetail,
  invoice: typeof INVOICE,
) {
  const keyed = await keyer.patch<BatchDetail>(`/batches/${id}`, { revision, invoice });
  await keyer.post(`/tasks/${task!.id}/submit`, { revision: keyed.revision });
  return keyer.batchIn('review', id);
}

export async function finalise(reviewer: ApiUser, { id, revision, task }: BatchDetail) {
  await reviewer.post(`/tasks/${task!.id}/approve`, { revision, acknowledgeWarnings: true });
  return reviewer.batchIn('finalised', id);
}
