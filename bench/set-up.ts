import { setupImportSchema } from '@preprocessor/contracts';
import type { Product } from '@preprocessor/test-rig';
import { writeFile } from 'node:fs/promises';
import { CARRIER_FORMAT } from './carrier-file';
import { COLUMNS, identifierOf } from './usage-file';
import { User } from './user';

export type Staff = Record<'admin' | 'keyer' | 'reviewer', User>;

const CUSTOMERS = 20;
const SERVICES_A_SHEET = 20_000;
const PASSWORD = 'a password for the benchmark';

const BANDS = [
  { upTo: '5', flatFee: '10' },
  { upTo: '20', unitPrice: '2.50' },
  { upTo: null, unitPrice: '1.20' },
];

export async function setUp(
  { url, adminPassword }: Product,
  serviceCount: number,
  scratchFile: string,
): Promise<Staff> {
  const admin = await User.signIn(url, 'admin', adminPassword);
  const add = (path: string, code: string, more = {}) =>
    admin.call('POST', path, { code, name: code, ...more });

  for (let index = 0; index < CUSTOMERS; index++) await add('/customers', `C${index}`);
  await add('/suppliers', 'CARRIER');
  await add('/service-types', 'MOBILE', { taxCode: 'GST' });
  await add('/rate-plans', 'DATA', {
    versions: [{ from: '2020-01', model: 'graduated', unit: 'GB', unitBase: 1024, bands: BANDS }],
  });
  await admin.call('POST', '/price-rules', {
    serviceType: 'MOBILE',
    chargeType: 'DATA',
    ratePlan: 'DATA',
  });
  await add('/rate-plans', 'MARKUP', {
    versions: [{ from: '2020-01', model: 'markup', percent: '15' }],
  });
  await admin.call('POST', '/price-rules', {
    serviceType: 'MOBILE',
    chargeType: 'VOICE',
    ratePlan: 'MARKUP',
  });

  await add('/formats', 'PLAIN', { definition: { kind: 'table', columns: COLUMNS } });
  await add('/formats', 'CARRIER', { definition: CARRIER_FORMAT });
  for (const [code, format] of Object.entries({
    USAGE: 'PLAIN',
    EXTRAS: 'PLAIN',
    CARRIER: 'CARRIER',
  }))
    await add('/batch-types', code, { input: 'semi-manual', supplier: 'CARRIER', format });
  await add('/batch-types', 'INVOICE', { input: 'multi-manual', supplier: 'CARRIER' });

  const services = Array.from(
    { length: serviceCount },
    (_, index) => `${identifierOf(index)},MOBILE,CARRIER,2020-01-01,C${index % CUSTOMERS}`,
  );
  for (let at = 0; at < serviceCount; at += SERVICES_A_SHEET) {
    const rows = services.slice(at, at + SERVICES_A_SHEET).join('\n');
    await writeFile(scratchFile, `Identifier,Service type,Supplier,Active from,Customer\n${rows}`);

    const { fingerprint } = setupImportSchema.parse(
      await admin.upload('/services/import', scratchFile),
    );
    await admin.upload(`/services/import?apply=${fingerprint}`, scratchFile);
  }

  async function hire(role: string) {
    await admin.call('POST', '/users', {
      username: role,
      name: role,
      password: PASSWORD,
      roles: [role],
    });
    return User.signIn(url, role, PASSWORD);
  }
  return { admin, keyer: await hire('keyer'), reviewer: await hire('reviewer') };
}
