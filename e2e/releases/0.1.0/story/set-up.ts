import { testServers } from '@preprocessor/test-rig';
import type { Office } from '../../../api/support/office';
import { runSql } from '../../../api/support/run-sql';

const share = (customer: string, more = {}) => ({
  from: '2024-01',
  customer,
  percent: '100',
  ...more,
});

/** Identifier, service type, supplier and allocations. */
const SERVICES = [
  ['MOBILE-1', 'MOBILE', 'TEL', share('METRO')],
  [
    ...['MOBILE-2', 'MOBILE', 'TEL'],
    share('METRO', { percent: '60', costCentre: 'OPS' }),
    share('REGIONAL', { percent: '40' }),
  ],
  ['SIM-1', 'SIM', 'TEL', share('TRAMS', { costCentre: 'OPS' })],
  ['SIM-2', 'SIM', 'TEL', share('TRAMS', { costCentre: 'SALES' })],
  ['LINK', 'PLAIN', 'TEL', share('REGIONAL')],
  ['DESK', 'PLAIN', 'TEL', share('TRAMS')],
  ['POWER', 'PLAIN', 'UTILITY', share('METRO')],
  ['WATER', 'WATER', 'UTILITY', share('REGIONAL')],
  ['SERVER', 'PLAIN', 'CLOUD', share('TRAMS')],
  ['RADIO', 'RADIO', null, share('TRAMS')],
  ['LABOUR', 'PLAIN', null, share('METRO')],
  ['RACK-1', 'PLAIN', null, share('METRO')],
  ['RACK-2', 'PLAIN', null, share('REGIONAL')],
  ['MAST', 'PLAIN', null, share('METRO'), share('TRAMS', { from: '2024-05' })],
];

const flat = (unit: string, unitPrice: string) => ({
  model: 'graduated',
  unit,
  bands: [{ upTo: null, unitPrice }],
});

const BANDS = [
  { upTo: '5', flatFee: '10' },
  { upTo: '20', unitPrice: '2.50' },
  { upTo: null, unitPrice: '1.20' },
];

/** Code, service type, charge type and plan. */
const PLANS = [
  ['MARKUP', 'MOBILE', null, { model: 'markup', percent: '10' }],
  ['DATA', 'MOBILE', 'DATA', { model: 'graduated', unit: 'GB', bands: BANDS }],
  ['FLEET', 'SIM', 'DATA', { ...flat('GB', '1'), pool: 'customer', minimum: '50' }],
  ['AIRTIME', 'RADIO', 'AIRTIME', flat('min', '0.50')],
];

const columns = { service: 'Service', chargeType: 'Type', amount: 'Amount' };
const TABLE = { kind: 'table', columns: { ...columns, quantity: 'Quantity', unit: 'Unit' } };
const stated = {
  number: { column: 'Invoice' },
  total: { column: 'Total' },
  tax: { column: 'GST' },
};

const FORMATS = {
  TABLE,
  INCLUSIVE: { ...TABLE, amountsIncludeTax: true },
  UNDATED: { kind: 'table', columns, invoice: stated },
  DATED: { kind: 'table', columns, invoice: { ...stated, date: { column: 'Date' } } },
};

const BATCH_TYPES = {
  MOBILES: { input: 'semi-manual', supplier: 'TEL', format: 'TABLE' },
  UTILITIES: { input: 'semi-manual', supplier: 'UTILITY', format: 'INCLUSIVE' },
  CLOUD: { input: 'semi-manual', supplier: 'CLOUD', format: 'TABLE', currency: 'USD' },
  UNDATED: { input: 'semi-manual', supplier: 'TEL', format: 'UNDATED' },
  DATED: { input: 'semi-manual', supplier: 'TEL', format: 'DATED' },
  POWER: { input: 'single-manual', supplier: 'UTILITY', defaultService: 'POWER' },
  JOBS: { input: 'multi-manual' },
  INVOICES: {
    input: 'multi-manual',
    supplier: 'TEL',
    fields: [{ key: 'order', label: 'Purchase order', type: 'text' }],
    approvals: [{ role: 'reviewer' }, { role: 'supervisor', above: '10000' }],
  },
  SATELLITE: { input: 'multi-manual', supplier: 'TEL', expected: { from: '2024-04' } },
  RACKS: { input: 'automatic-stored', schedule: { day: 1, time: '06:00', paused: true } },
  MASTS: { input: 'automatic-stored' },
  LINKS: {
    input: 'automatic-file',
    supplier: 'TEL',
    format: 'TABLE',
    autoApproveUnder: '500',
    source: { kind: 'folder', pattern: 'links-{MM}.csv', settleSeconds: 0, lookEverySeconds: 1 },
  },
};

/** Service, batch type and price. */
const STORED_CHARGES = [
  ['RACK-1', 'RACKS', '1000.00'],
  ['RACK-2', 'RACKS', '300.00'],
  ['MAST', 'MASTS', '1000.00'],
];

export async function setUp({ admin }: Office) {
  const add = (kind: string, code: string, more = {}) =>
    admin.post(`/${kind}`, { code, name: `${code[0]}${code.slice(1).toLowerCase()}`, ...more });

  for (const code of ['TEL', 'UTILITY', 'CLOUD']) await add('suppliers', code);
  for (const code of ['MOBILE', 'SIM', 'RADIO', 'PLAIN', 'WATER'])
    await add('service-types', code, { taxCode: code === 'WATER' ? 'FREE' : 'GST' });

  for (const [identifier, serviceType, supplier, ...allocations] of SERVICES) {
    const service = { identifier, name: `The ${identifier}`, serviceType, supplier, allocations };
    await admin.post('/services', { ...service, activeFrom: '2024-01-01' });
  }
  for (const [ratePlan, serviceType, chargeType, plan] of PLANS) {
    await add('rate-plans', ratePlan, { versions: [{ from: '2024-01', ...plan }] });
    await admin.post('/price-rules', { ratePlan, serviceType, chargeType });
  }

  for (const [code, definition] of Object.entries(FORMATS))
    await add('formats', code, { definition });
  for (const [code, type] of Object.entries(BATCH_TYPES)) await add('batch-types', code, type);
  await add('batch-types', 'RADIO', { input: 'automatic-database', ...(await radioSource()) });

  for (const [service, batchType, amount] of STORED_CHARGES) {
    const prices = [{ from: '2024-04-01', amount }];
    await add('stored-charges', service, { service, batchType, chargeType: 'RENT', prices });
  }
}

/** The other system is a query that needs no table, on the tests' own server. */
async function radioSource() {
  const { postgresUrl } = testServers();
  const { hostname: host, port } = new URL(postgresUrl);
  const [user, secret] = ['radio_reader', 'the radio password'];
  await runSql(postgresUrl, `CREATE ROLE ${user} LOGIN PASSWORD '${secret}'`);

  const query = `
    SELECT 'RADIO' AS service, day AS date, 'AIRTIME' AS charge_type, minutes AS quantity, 'min' AS unit
    FROM (VALUES (date '2024-04-10', 100), ('2024-05-10', 120), ('2024-05-20', 30)) AS calls (day, minutes)
    WHERE day BETWEEN $1 AND $2`;
  const server = { host, port: Number(port), database: 'postgres', user, tls: 'off' };

  return { source: { kind: 'postgres', ...server, query }, secret };
}
