import type { BatchDetail } from '@preprocessor/contracts';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Staff } from './set-up';
import { msFor, percentile } from './timing';
import { identifierOf } from './usage-file';

const start = ({ keyer }: Staff, batchType: string, period: string) =>
  keyer.batch('POST', '/batches', { batchType, period });

async function importFile({ keyer }: Staff, batch: BatchDetail, file: string) {
  await keyer.upload(`/batches/${batch.id}/files`, file);
  return keyer.until('keying', batch);
}

/** Takes a large file to the ledger. */
export async function largeBatch(staff: Staff, period: string, file: string, lines: number) {
  const { keyer, reviewer } = staff;
  let batch = await start(staff, 'USAGE', period);

  const importMs = await msFor(async () => (batch = await importFile(staff, batch, file)));
  if (batch.totals.lines !== lines || batch.errors > 0)
    throw new Error(`The import went wrong: ${JSON.stringify(batch)}`);

  const submitMs = await msFor(
    async () => (batch = await keyer.until('review', await keyer.decide('submit', batch))),
  );
  const finaliseMs = await msFor(async () =>
    reviewer.until('finalised', await reviewer.decide('approve', batch)),
  );

  return { id: batch.id, importMs, submitMs, finaliseMs };
}

/** From submitting a ten-line invoice to its review task being there. */
export async function smallBatchMs(staff: Staff, period: string): Promise<number> {
  const { keyer, reviewer } = staff;
  const lines = Array.from({ length: 10 }, (_, index) => ({
    service: identifierOf(index),
    chargeType: 'REPAIR',
    amount: '10',
  }));
  const invoice = { number: randomUUID(), date: `${period}-01`, total: '110', tax: '10' };

  const { id, revision } = await start(staff, 'INVOICE', period);
  const keyed = await keyer.batch('PATCH', `/batches/${id}`, { revision, lines, invoice });
  // A person takes longer than this to key, and by then the workflow has started.
  await sleep(300);

  return msFor(async () => reviewer.until('review', await keyer.decide('submit', keyed)));
}

/** What others feel during an import, and then how long its one unknown service takes to mend. */
export async function besideImport(staff: Staff, period: string, file: string) {
  const { keyer, reviewer } = staff;
  const importing = new AbortController();

  async function meanwhile(probe: () => Promise<number>) {
    const times: number[] = [];
    do times.push(await sleep(100).then(probe));
    while (!importing.signal.aborted);
    return times;
  }

  const [{ id, revision }, inbox, small] = await Promise.all([
    importFile(staff, await start(staff, 'USAGE', period), file).finally(() => importing.abort()),
    meanwhile(() => msFor(() => reviewer.call('GET', '/tasks'))),
    meanwhile(() => smallBatchMs(staff, period)),
  ]);

  const allocations = [{ from: period, customer: 'C0', percent: '100' }];
  const mend = {
    action: 'create',
    revision,
    serviceType: 'MOBILE',
    activeFrom: `${period}-01`,
    allocations,
  };

  return {
    inboxP95DuringImportMs: percentile(inbox, 0.95),
    slowestSmallBatchDuringImportMs: Math.max(...small),
    mendMs: await msFor(() => keyer.call('POST', `/batches/${id}/unknown-services`, mend)),
  };
}
