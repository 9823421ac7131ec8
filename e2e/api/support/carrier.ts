import type { Office } from './office';

export const MOBILE_DATA = {
  model: 'graduated',
  unit: 'GB',
  unitBase: 1024,
  bands: [
    { upTo: '5', flatFee: '10.00' },
    { upTo: '20', unitPrice: '2.50' },
    { upTo: null, unitPrice: '1.20' },
  ],
};

const COLUMNS = {
  service: 'Service',
  date: 'Date',
  chargeType: 'Type',
  quantity: 'Quantity',
  unit: 'Unit',
  amount: 'Amount',
};

let carriers = 0;

/**
 * A supplier with a service type, a format and a batch type, all under one new code. Its DATA is
 * priced on `plan`, and the rest passes through unless `markup` is given.
 */
export async function newCarrier(
  office: Office,
  {
    plan = MOBILE_DATA as object,
    markup = '',
    services = { A: { METRO: '100' } } as object,
    batchType = {},
  } = {},
) {
  const { admin } = office;
  const code = `CARRIER-${++carriers}`;
  const named = { code, name: `Carrier ${carriers}` };

  await admin.post('/suppliers', named);
  await admin.post('/service-types', { ...named, taxCode: 'GST' });
  await admin.post('/formats', { ...named, definition: { kind: 'table', columns: COLUMNS } });
  await admin.post('/batch-types', {
    ...named,
    input: 'semi-manual',
    supplier: code,
    format: code,
    ...batchType,
  });

  async function priceOn(ratePlan: string, version: object, rule: object) {
    await admin.post('/rate-plans', {
      code: ratePlan,
      name: ratePlan,
      versions: [{ from: '2020-01', ...version }],
    });
    return admin.post('/price-rules', { serviceType: code, ratePlan, ...rule });
  }
  await priceOn(code, plan, { chargeType: 'DATA' });
  if (markup) await priceOn(`${code}-PLUS`, { model: 'markup', percent: markup }, {});

  const ids: Record<string, string> = {};
  async function addService(identifier: string, shares: object, more = {}, person = admin) {
    const allocations = Object.entries(shares).map(([customer, percent]) => ({
      from: '2020-01',
      customer,
      percent,
    }));
    const service = {
      identifier,
      name: identifier,
      serviceType: code,
      supplier: code,
      activeFrom: '2020-01-01',
      allocations,
    };
    ids[identifier] = (await person.post('/services', { ...service, ...more })).id;
  }
  for (const [identifier, shares] of Object.entries(services)) await addService(identifier, shares);

  // The same bytes from two suppliers would be a duplicate file, so each pads its headings.
  const headings = Object.values(COLUMNS).join(`,${' '.repeat(carriers)}`);
  const csvOf = (...rows: string[]) => [headings, ...rows, ''].join('\n');

  return {
    code,
    csvOf,
    ids,
    addService,
    priceOn,
    upload: (rows: string[], period = '2026-11') => office.upload(code, period, csvOf(...rows)),
  };
}

export const invoiceOf = (total: string, tax: string, number = 'C-1001') => ({
  invoice: { number, date: '2026-12-02', total, tax },
});
