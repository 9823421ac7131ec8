import { Client, PASSWORD } from '../api/support/client';
import { ADMIN_PASSWORD } from './cluster';
import { dollars, PHONES, PLAN, RACK_CENTS } from './workload';

const PULL =
  "SELECT 'PULLED' AS service, 'FEE' AS charge_type, to_char($1, 'YYYYMM')::numeric / 100 AS amount";

/** Gives each role's token. Each batch type is named after its kind of input. */
export async function setUp({ apis, env }, sources) {
  const url = apis[0].ready;
  const admin = await Client.signIn(url, 'admin', ADMIN_PASSWORD);
  const add = (path, code, more = {}) => admin.post(path, { code, name: code, ...more });

  await add('/customers', 'METRO');
  await add('/customers', 'TRAMS');
  await add('/suppliers', 'CARRIER');
  await add('/service-types', 'ANY', { taxCode: 'GST' });
  await add('/rate-plans', 'DATA', { versions: [{ from: '2000-01', ...PLAN }] });
  await admin.post('/price-rules', { serviceType: 'ANY', chargeType: 'DATA', ratePlan: 'DATA' });

  const allocations = ['METRO', 'TRAMS'].map((customer) => ({
    from: '2000-01',
    customer,
    percent: '50',
  }));
  for (const identifier of [...PHONES, 'DROPPED', 'PULLED', 'RACK']) {
    const supplier = PHONES.includes(identifier) ? 'CARRIER' : null;
    await admin.post('/services', {
      identifier,
      name: identifier,
      serviceType: 'ANY',
      supplier,
      activeFrom: '2000-01-01',
      allocations,
    });
  }

  const columns = { service: 1, chargeType: 2, quantity: 3, amount: 4 };
  await add('/formats', 'CSV', {
    definition: { kind: 'table', header: false, columns, unit: 'GB' },
  });

  const { hostname: host, username: user, password: secret } = new URL(env.DATABASE_URL);
  const types = {
    'semi-manual': { supplier: 'CARRIER', format: 'CSV' },
    'single-manual': { supplier: 'CARRIER' },
    'multi-manual': { supplier: 'CARRIER' },
    'automatic-file': {
      format: 'CSV',
      source: { kind: 'folder', pattern: '{YYYY}-{MM}.csv', settleSeconds: 0 },
    },
    'automatic-database': {
      secret,
      source: {
        kind: 'postgres',
        host,
        port: sources.database.port,
        user,
        database: 'postgres',
        tls: 'off',
        query: PULL,
      },
    },
    'automatic-stored': {},
  };
  for (const [input, settings] of Object.entries(types))
    await add('/batch-types', input, { input, ...settings });

  await add('/batch-types', 'stalled', {
    input: 'automatic-file',
    format: 'CSV',
    secret: 'never sent',
    source: { kind: 'sftp', host, port: sources.sftp.port, user, pattern: '*.csv' },
  });

  const prices = [{ from: '2000-01-01', amount: dollars(RACK_CENTS) }];
  await add('/stored-charges', 'RACK', {
    batchType: 'automatic-stored',
    service: 'RACK',
    chargeType: 'FEE',
    prices,
  });

  const tokens = {};
  for (const role of ['keyer', 'reviewer', 'supervisor']) {
    await admin.post('/users', { username: role, name: role, password: PASSWORD, roles: [role] });
    tokens[role] = (
      await (await Client.signIn(url, role)).post('/tokens', { name: 'Faults' })
    ).token;
  }
  return tokens;
}
