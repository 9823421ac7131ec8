import type { BatchDetail } from '@preprocessor/contracts';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Staff } from './set-up';
import { msFor, percentile, timed } from './timing';
import { identifierOf } from './usage-file';

const start = ({ keyer }: Staff, batchType: string, period: string) =>
  keyer.batch('POST', '/batches', { batchType, period });

export interface Upload {
  batchType: string;
  period: string;
  file: string;
  expected: { lines: number; errors: number };
}

/** From the start of the upload to checked and priced. */
export async function importFile(staff: Staff, { batchType, period, file, expected }: Upload) {
  const started = await start(staff, batchType, period);
  const [batch, importMs] = await timed(async () => {
    await staff.keyer.upload(`/batches/${started.id}/files`, file);
    return staff.keyer.until('keying', started);
  });

  if (batch.totals.lines !== expected.lines || batch.errors !== expected.errors)
    throw new Error(`The import went wrong: ${JSON.stringify(batch)}`);
  return { batch, importMs };
}

/** Takes a batch from keying to the ledger. */
export async function post({ keyer, reviewer }: Staff, keyed: BatchDetail) {
  const [submitted, submitMs] = await timed(async () =>
    keyer.until('review', await keyer.decide('submit', keyed)),
  );
  const [batch, finaliseMs] = await timed(async () =>
    reviewer.until('finalised', await reviewer.decide('approve', submitted)),
  );

  return { batch, submitMs, finaliseMs };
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

/** What others feel until an import ends. */
export async function beside(staff: Staff, period: string, importing: Promise<unknown>) {
  const ended = new AbortController();

  async function meanwhile(probe: () => Promise<number>) {
    const times: number[] = [];
    do times.push(await sleep(100).then(probe));
    while (!ended.signal.aborted);
    return times;
  }

  const [inbox, small] = await Promise.all([
    meanwhile(() => msFor(() => staff.reviewer.call('GET', '/tasks'))),
    meanwhile(() => smallBatchMs(staff, period)),
    importing.finally(() => ended.abort()),
  ]);

  return {
    inboxP95DuringImportMs: percentile(inbox, 0.95),
    slowestSmallBatchDuringImportMs: Math.max(...small),
  };
}
