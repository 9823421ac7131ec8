import { setTimeout as sleep } from 'node:timers/promises';
import { Pool } from 'pg';

export const WORKING = ['importing', 'pricing', 'finalising'];

const LONGEST_WAIT_MS = 2000;

const pools = new Map<string, Pool>();

function poolFor(connectionString: string) {
  if (!pools.has(connectionString)) {
    const pool = new Pool({
      connectionString,
      max: 1,
      idleTimeoutMillis: 2000,
      allowExitOnIdle: true,
    });
    // Some tests end every connection to their database.
    pool.on('error', () => undefined);
    pools.set(connectionString, pool);
  }
  return pools.get(connectionString);
}

/**
 * Waits a while for a batch's step to end, by polling its row. Polling the API for the whole batch
 * would take more CPU than the step. It may give up early, so the caller must still ask the API.
 */
export async function whileWorking(databaseUrl: string | undefined, id: string) {
  if (databaseUrl === undefined) return;

  for (const deadline = Date.now() + LONGEST_WAIT_MS; Date.now() < deadline; await sleep(15)) {
    const working = await poolFor(databaseUrl)
      .query('SELECT FROM batch WHERE id = $1 AND status = ANY($2)', [id, WORKING])
      .catch(() => undefined);
    if (!working?.rowCount) return;
  }
}
