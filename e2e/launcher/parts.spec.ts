import { sealSecret } from '@preprocessor/billing';

import { runSql } from '../api/support/run-sql';
import { createTestDatabase, startProduct } from '../rig';
import { signIn } from './launch';

it('runs the API and the worker as processes that stop and start apart', async () => {
  const product = await startProduct();

  try {
    const admin = await signIn(product.url, product.adminPassword);

    await product.stopWorker();
    await admin.addSupplier('APART');
    await product.startWorker();

    expect(await admin.suppliers()).toEqual(['APART']);
    expect(product.logs().match(/The worker is ready/g)).toHaveLength(2);
  } finally {
    await product.stop();
  }
});

it('warns from both the API and the worker when the secret key is not the one it was', async () => {
  const database = await createTestDatabase();
  await runSql(
    database.url,
    `INSERT INTO batch_type (code, name, input, require_invoice, fields, checks, approvals, sealed_secret)
     VALUES ('PULLED', 'Pulled usage', 'automatic-database', false, '[]', '{}', '[]', $1)`,
    [sealSecret('the-password', 'the-key-that-was-lost')],
  );

  const product = await startProduct({ DATABASE_URL: database.url });
  await product.stop();
  await database.drop();

  const warnings = product
    .logs()
    .split('\n')
    .filter((line) => line.includes('"level":40,'));
  for (const part of ['[api]', '[worker]']) {
    expect(warnings.filter((line) => line.startsWith(part))).toContainEqual(
      expect.stringContaining(
        'cannot be decrypted: Pulled usage (PULLED). Put the old key back in PREPROCESSOR_SECRET_KEY',
      ),
    );
  }
});
