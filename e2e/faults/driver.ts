import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, fileOf } from '../api/support/client';
import { dollars } from './workload';

/** A batch that does not end in this time is stuck. */
const PATIENCE_MS = 600_000;
const POLL_MS = 400;

const ENDED = ['finalised', 'rejected', 'cancelled', 'needs-attention'];

const csvOf = ({ lines }) =>
  lines
    .map((it) => `${it.service},${it.chargeType},${it.gigabytes ?? ''},${dollars(it.cents)}\n`)
    .join('');

/** Works batches as people would: when an answer is lost, it looks at the batch before acting again. */
export class Driver {
  /** Each request that was answered with success, as the batch and the event it must have left. */
  readonly acknowledged: string[] = [];
  /** Answers that no fault excuses. */
  readonly surprises: string[] = [];

  private turn = 0;

  constructor(
    private readonly cluster,
    private readonly tokens,
  ) {}

  async run(job) {
    const { index, input, period, fate } = job;
    if (input === 'automatic-file')
      await writeFile(
        join(this.cluster.env.PREPROCESSOR_FILE_DROP_ROOT, `${period}.csv`),
        csvOf(job),
      );

    const start = () =>
      this.send(
        'keyer',
        'POST',
        '/batches',
        { batchType: input, period },
        { 'Idempotency-Key': `job ${index}` },
      );
    const { id } = await this.until(start);
    this.acknowledged.push(`${id} started`);

    const batch = await this.finish(id, job);
    if (fate !== 'reversed' || batch.status !== 'finalised') return;

    const reversal = await this.until(async () => {
      const now = await this.send('keyer', 'GET', `/batches/${id}`);
      return (
        now &&
        (now.reversalInReview ??
          (await this.send('supervisor', 'POST', `/batches/${id}/reverse`, { reason: 'Test' })))
      );
    });
    await this.finish(reversal.id, { fate: 'finalised' });
  }

  /** Starts a batch whose source will never deliver. */
  async stall(period: string) {
    const key = { 'Idempotency-Key': `stall ${period}` };
    await this.until(() =>
      this.send('keyer', 'POST', '/batches', { batchType: 'stalled', period }, key),
    );
  }

  private finish(id, job) {
    return this.until(async () => {
      const batch = await this.send('keyer', 'GET', `/batches/${id}`);
      // Kills that fall on one step three times look like a step that kills its worker.
      if (batch?.failure?.startsWith('The worker stopped')) {
        await this.send('supervisor', 'POST', `/batches/${id}/retry`, { reason: 'Test' });
        return null;
      }
      if (batch && ENDED.includes(batch.status)) return batch;

      if (batch) await this.advance(batch, job);
      return null;
    });
  }

  private async advance(batch, job) {
    const { id, status, task, revision, input } = batch;
    const act = async (action, role, method, path, body) => {
      if (await this.send(role, method, path, body)) this.acknowledged.push(`${id} ${action}`);
    };
    const decide = (verb, action, role = 'reviewer') =>
      act(action, role, 'POST', `/tasks/${task.id}/${verb}`, {
        revision,
        comment: 'Test',
        acknowledgeWarnings: true,
      });

    if (status === 'awaiting-input' && input === 'semi-manual')
      return act('uploaded', 'keyer', 'POST', `/batches/${id}/files`, fileOf(csvOf(job)));
    if (status === 'keying' && batch.supplier && !batch.invoice)
      return act('keyed', 'keyer', 'PATCH', `/batches/${id}`, { revision, ...keyingFor(job) });
    if (status === 'keying') return decide('submit', 'submitted', 'keyer');
    if (status !== 'review') return;

    if (job.fate === 'cancelled')
      return act('cancelled', 'supervisor', 'POST', `/batches/${id}/cancel`, { reason: 'Test' });
    if (job.fate === 'rejected') return decide('reject', 'rejected');
    if (job.fate !== 'returned') return decide('approve', 'approved');

    const history = await this.send('keyer', 'GET', `/batches/${id}/history`);
    if (!history) return;
    return history.items.some(({ action }) => action === 'returned')
      ? decide('approve', 'approved')
      : decide('return', 'returned');
  }

  /** The answer, or null if the request was lost or came too late. */
  private async send(role, method, path, body?, headers?) {
    const url = this.cluster.apis[this.turn++ % 2].ready ?? this.cluster.apis[this.turn % 2].ready;
    if (!url) return null;

    const client = new Client(url, { Authorization: `Bearer ${this.tokens[role]}` });
    const answer = await client.send(method, path, body, headers).catch(() => null);
    if (answer?.status < 300) return answer.body;

    if (answer && ![409, 503].includes(answer.status))
      this.surprises.push(`${method} ${path}: ${answer.bytes}`);
    return null;
  }

  private async until(attempt) {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(POLL_MS)) {
      const result = await attempt();
      if (result) return result;
    }
    throw new Error('A batch is stuck.');
  }
}

function keyingFor({ index, input, lines }) {
  const total = dollars(lines.reduce((sum, { cents }) => sum + cents, 0));
  const invoice = { number: `N-${index}`, date: '2026-01-01', total, tax: '0' };
  if (input === 'semi-manual') return { invoice };

  return {
    invoice,
    lines: lines.map(({ service, chargeType, cents }) => ({
      service,
      chargeType,
      amount: dollars(cents),
    })),
  };
}
