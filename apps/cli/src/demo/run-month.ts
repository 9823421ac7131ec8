import type { BatchDetail } from '@preprocessor/contracts';
import { addMonths } from '@preprocessor/pricing';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DemoFile } from './demo-user';
import type { Delivery, Setting, Staff, Story } from './story';

type LeftWith = Story['leftWith'];

const POLL_MS = 60;
const SETBACKS_ALLOWED = 3;

/** Does a story's work for one period, or what is left of it. */
export async function runMonth(story: Story, period: string, setting: Setting): Promise<void> {
  const lateMonth = story.cameLate && addMonths(setting.month, -1);
  if (period === lateMonth) return accrue(story, period, setting);
  if (period !== setting.month) return deliver(story, period, 'ledger', setting);

  if (lateMonth) await deliver(story, lateMonth, 'ledger', setting);
  if (story.leftWith === 'not-started') return;

  await story.beforeLastMonth?.(setting);
  await deliver(story, period, story.leftWith, setting);
}

async function accrue({ batchType }: Story, period: string, { staff }: Setting) {
  const batch =
    (await staff.supervisor.firstBatch(batchType, period, { accrual: true })) ??
    (await staff.supervisor.batch('POST /periods/:period/accruals', {
      params: { period },
      body: { batchType, reason: 'The supplier says that its bill will be a fortnight late.' },
    }));

  await carry(batch, 'ledger', {}, staff);
}

async function deliver(story: Story, period: string, leftWith: LeftWith, setting: Setting) {
  const { keyer } = setting.staff;
  const { batchType } = story;
  const delivery = story.deliveryFor(period, setting);
  if (delivery.dropped) await drop(delivery.dropped, setting.fileDropRoot);

  // It may have been started by a load that was cut off, or since then by its schedule.
  const started =
    (await keyer.firstBatch(batchType, period)) ??
    (await keyer.batch('POST /batches', { body: { batchType, period } }));
  const batch = await carry(started, leftWith, delivery, setting.staff);

  // A keyer who is left with an invoice needs its scan. One that has no scan is keyed for them.
  const wanting = delivery.scan ? batch.attachments.length === 0 : delivery.keyed && !batch.invoice;
  if (wanting) await advance(batch, delivery, setting.staff);
}

/** Takes one batch through its real workflow, from wherever it is to where the story leaves it. */
async function carry(from: BatchDetail, leftWith: LeftWith, delivery: Delivery, staff: Staff) {
  let batch = from;
  let setbacks = 0;

  while (batch.status !== 'finalised' && batch.task?.roles[0] !== leftWith) {
    try {
      batch = await advance(batch, delivery, staff);
    } catch (error) {
      if (++setbacks > SETBACKS_ALLOWED) throw error;
      batch = await recover(batch.id, staff);
    }
  }
  return batch;
}

async function advance(batch: BatchDetail, delivery: Delivery, staff: Staff) {
  const { file, scan, keyed, comment } = delivery;
  const { id, status, task, revision } = batch;
  const { keyer } = staff;

  if (status === 'needs-attention') throw new Error(`A demo batch failed: ${batch.failure ?? ''}`);
  if (status === 'awaiting-input' && file) return keyer.upload('files', id, file);
  if (!task) return sleep(POLL_MS).then(() => keyer.batch('GET /batches/:id', { params: { id } }));

  if (task.kind === 'review') {
    const approver = staff[task.roles[0] ?? 'reviewer'];
    return approver.batch('POST /tasks/:id/approve', {
      params: { id: task.id },
      body: { revision, acknowledgeWarnings: true },
    });
  }

  if (scan && batch.attachments.length === 0) return keyer.upload('attachments', id, scan);
  if (keyed && !batch.invoice)
    return keyer.batch('PATCH /batches/:id', { params: { id }, body: { revision, ...keyed } });

  await delivery.beforeSubmitting?.(batch, keyer);
  const latest = await keyer.batch('GET /batches/:id', { params: { id } });
  return keyer.batch('POST /tasks/:id/submit', {
    params: { id: task.id },
    body: { revision: latest.revision, comment },
  });
}

/** A batch left by a load that was cut off may have failed, or been priced again since it was read. */
async function recover(id: string, { supervisor }: Staff) {
  const batch = await supervisor.batch('GET /batches/:id', { params: { id } });
  if (batch.status !== 'needs-attention') return batch;

  const reason = 'The loading of the demo was cut off.';
  return supervisor.batch('POST /batches/:id/retry', { params: { id }, body: { reason } });
}

async function drop({ name, content }: DemoFile, root: string) {
  const file = join(root, name);
  await mkdir(dirname(file), { recursive: true });

  // A batch from a load that was cut off may be looking already, and must not see half a file.
  await writeFile(`${file}.part`, content);
  await rename(`${file}.part`, file);
}
