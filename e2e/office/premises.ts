import {
  copyTestDatabase,
  createScratchFolder,
  createTestDatabase,
  removeFolder,
  type TestDatabase,
} from '@preprocessor/test-rig';
import {
  BATCH_TYPES,
  CONTRACT_RATES,
  CUSTOMERS,
  OPENING_DAY,
  openingSetUp,
  SUPPLIERS,
} from './cast';
import { formatOf } from './files';
import { Product } from './product';

/** A database with the opening set-up, of which each year takes a copy. */
export async function createTemplate(): Promise<TestDatabase> {
  const template = await createTestDatabase();
  const product = await Product.open(template.url);

  try {
    await addSetUp(product);
    await product.sql('CREATE TABLE meter (month text, position serial, line jsonb)');
  } finally {
    await product.close();
  }
  return template;
}

/** Lends a product with a database and a file drop of its own. */
export async function withProduct(
  template: TestDatabase,
  use: (product: Product) => Promise<void>,
) {
  const [database, folder] = [await copyTestDatabase(template.url), await createScratchFolder()];
  const product = await Product.open(database.url, folder);

  try {
    await product.change('batchTypes', 'METERS', meterSource(new URL(database.url)));
    await use(product);
  } finally {
    await product.close();
    await Promise.all([database.drop(), removeFolder(folder)]);
  }
}

/** The meters' table is in the year's own database, which the product pulls like any other. */
const meterSource = ({ hostname, port, username, password, pathname }: URL) => ({
  secret: decodeURIComponent(password),
  source: {
    kind: 'postgres',
    host: hostname,
    port: Number(port),
    user: username,
    database: pathname.slice(1),
    tls: 'off',
    query: `SELECT reading.* FROM meter, jsonb_to_record(line) AS reading
              (service text, date text, "chargeType" text, quantity text, unit text, amount text)
            WHERE month = to_char($1, 'YYYY-MM') ORDER BY position`,
  },
});

async function addSetUp(product: Product) {
  const { taxCodes, taxRates, services, plans, rules, stored } = openingSetUp();
  const named = (code: string) => ({ code, name: code });

  await product.changeTaxRates(taxRates);
  for (const code of CUSTOMERS) await product.add('customers', named(code));
  for (const code of SUPPLIERS) await product.add('suppliers', named(code));

  for (const [code, taxCode] of Object.entries(taxCodes))
    await product.add('serviceTypes', { ...named(code), taxCode });
  for (const [name, service] of Object.entries(services))
    await product.addService({ identifier: name, name, activeFrom: OPENING_DAY, ...service });

  for (const [code, versions] of Object.entries(plans))
    await product.add('ratePlans', { ...named(code), versions });
  for (const rule of rules) await product.addRule(rule);
  for (const rate of CONTRACT_RATES) await product.addContractRate(rate);

  for (const type of BATCH_TYPES) await addBatchType(product, type);
  for (const [code, charge] of Object.entries(stored))
    await product.add('storedCharges', { ...named(code), ...charge });
}

async function addBatchType(product: Product, type) {
  const { code, name, input, supplier, currency, expectedFrom } = type;
  const hasFormat = input === 'semi-manual' || input === 'automatic-file';
  if (hasFormat) await product.add('formats', { code, name, definition: formatOf(type) });

  await product.add('batchTypes', {
    ...{ code, name, input, supplier, currency },
    format: hasFormat ? code : null,
    expected: expectedFrom && { from: expectedFrom },
    source: input === 'automatic-file' ? { kind: 'folder', pattern: '*', settleSeconds: 0 } : null,
    approvals: [{ role: 'reviewer' }, { role: 'supervisor', above: '1500' }],
    // The model has no warnings, and these are the slowest to find.
    checks: { off: ['swing', 'service-missing', 'invoice-dates', 'setup-changed'] },
  });
}
