import { startProduct } from '../rig';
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
