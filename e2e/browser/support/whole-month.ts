import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import { runSql } from '../../api/support/run-sql';
import type { ApiUser } from './api-user';
import { addService, PERIOD, setUpCarrier } from './carrier-month';
import { METER } from './manual-invoice';

const EXPECTED = { from: PERIOD, everyMonths: 1, dueDay: 10 };

const SERVICES = [
  [METER, 'UTILITY', 'POWER', { METRO: '33.34', REGIONAL: '33.33', TRAMS: '33.33' }],
  ['SITE-NORTH', 'UTILITY', 'POWER', { METRO: '100' }],
  ['WATER-1', 'UTILITY', 'WATER', { REGIONAL: '100' }],
  ['TRUNK-1', 'CARRIER', 'VOICE', { TRAMS: '100' }],
  ['RADIO-1', null, 'NETWORK', { METRO: '100' }],
  ['FIBRE-1', null, 'NETWORK', { REGIONAL: '100' }],
] as const;

/** One batch type of each of the six kinds, with what the automatic three will find. */
export async function setUpSixInputs(admin: ApiUser, otherDatabase: string, dropRoot: string) {
  await setUpCarrier(admin, { expected: EXPECTED });
  await addService(admin, '0491570313', 'MOBILE', { TRAMS: '100' });
  await addServices(admin);

  const definition = { kind: 'table', columns: { service: 'Trunk', amount: 'Amount' } };
  await admin.post('/formats', { code: 'CALLS', name: 'Calls', definition });

  const types = {
    Electricity: { input: 'single-manual', supplier: 'UTILITY' },
    Sites: { input: 'multi-manual', supplier: 'UTILITY' },
    Fibre: { input: 'automatic-stored' },
    Radio: await pullingFrom(otherDatabase),
    Voice: await droppedIn(dropRoot),
  };
  for (const [name, type] of Object.entries(types)) {
    await admin.post('/batch-types', {
      code: name.toUpperCase(),
      name,
      expected: EXPECTED,
      ...type,
    });
  }

  await admin.post('/stored-charges', {
    code: 'FIBRE-1',
    name: 'Dark fibre',
    batchType: 'FIBRE',
    service: 'FIBRE-1',
    prices: [{ from: '2026-11-08', amount: '3950.00' }],
  });
}

async function addServices(admin: ApiUser) {
  await admin.post('/suppliers', { code: 'UTILITY', name: 'Example Utility' });

  for (const name of ['Power', 'Water', 'Voice', 'Network']) {
    const taxCode = name === 'Water' ? 'FREE' : 'GST';
    await admin.post('/service-types', { code: name.toUpperCase(), name, taxCode });
  }
  for (const [identifier, supplier, serviceType, shares] of SERVICES) {
    const allocations = Object.entries(shares).map(([customer, percent]) => ({
      from: PERIOD,
      customer,
      percent,
    }));
    await admin.post('/services', {
      identifier,
      name: identifier,
      supplier,
      serviceType,
      allocations,
      activeFrom: '2026-01-01',
    });
  }
}

async function pullingFrom(url: string) {
  await runSql(
    url,
    `CREATE TABLE rent (site text, day date, fee numeric);
     INSERT INTO rent VALUES
       ('RADIO-1', '2026-11-01', 100.005), ('RADIO-1', '2026-11-30', 50), ('RADIO-1', '2026-12-01', 9)`,
  );

  const { hostname, port, pathname, username, password } = new URL(url);
  return {
    input: 'automatic-database',
    secret: password || null,
    source: {
      kind: 'postgres',
      host: hostname,
      port: Number(port),
      database: pathname.slice(1),
      user: username,
      tls: 'off',
      query: 'SELECT site AS service, fee AS amount FROM rent WHERE day BETWEEN $1 AND $2',
    },
  };
}

async function droppedIn(root: string) {
  await mkdir(join(root, 'voice'));
  await writeFile(
    join(root, 'voice', 'calls-202611.csv'),
    'Trunk,Amount\nTRUNK-1,40.10\nTRUNK-1,19.90\n',
  );

  return {
    input: 'automatic-file',
    supplier: 'CARRIER',
    format: 'CALLS',
    source: {
      kind: 'folder',
      folder: 'voice',
      pattern: 'calls-{YYYY}{MM}.csv',
      settleSeconds: 0,
      lookEverySeconds: 1,
    },
  };
}
