import { mkdir } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

import { withClient } from './database';
import { type Product, startProduct } from './product';
import { removeFolder } from './scratch-folder';
import { type Snapshot, takeSnapshot } from './snapshot';

/** Work that is under way, or that a schedule could start, would reach the next borrower. */
const WORK_TO_COME = `
  SELECT FROM workflow_nudge
  UNION ALL SELECT FROM batch WHERE status IN ('importing', 'pricing', 'finalising')
  UNION ALL SELECT FROM batch_type WHERE schedule IS NOT NULL
  UNION ALL SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND backend_type = 'client backend'
      AND state <> 'idle' AND pid <> pg_backend_pid()`;

interface Kept {
  product: Product;
  snapshot: Snapshot;
}

function fallsIdle({ databaseUrl }: Product): Promise<boolean> {
  return withClient(databaseUrl, async (client) => {
    for (let look = 0; look < 20; look++) {
      if ((await client.query(WORK_TO_COME)).rowCount === 0) return true;
      await sleep(50);
    }

    return false;
  });
}

async function makeAsNew({ product, snapshot }: Kept): Promise<boolean> {
  if (!product.isRunning() || !(await fallsIdle(product)) || !(await snapshot.restore()))
    return false;

  await removeFolder(product.fileDropRoot);
  await mkdir(product.fileDropRoot, { mode: 0o700 });

  return true;
}

/**
 * Lends one product with the default settings to one borrower after another, because starting and
 * warming one costs more than most tests do. Each finds the database, the file drop and the logs as
 * new. A product that cannot be made so is replaced.
 */
export class ProductLender {
  private kept?: Kept;

  /** The borrower's `stop` leaves it running. */
  async borrow(): Promise<Product> {
    if (this.kept && !(await makeAsNew(this.kept))) await this.stop();

    if (!this.kept) {
      const product = await startProduct();
      this.kept = { product, snapshot: await takeSnapshot(product.databaseUrl) };
    }

    const { product } = this.kept;
    const earlier = product.logs().length;

    return { ...product, logs: () => product.logs().slice(earlier), stop: () => Promise.resolve() };
  }

  async stop(): Promise<void> {
    await this.kept?.product.stop();
    this.kept = undefined;
  }
}
