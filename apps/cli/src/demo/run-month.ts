import type { BatchDetail } from '@preprocessor/contracts';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DemoFile } from './demo-user';
import type { Delivery, Setting, Staff, Story } from './story';

const POLL_MS = 60;
const SETBACKS_ALLOWED = 3;

/** Takes one batch through its real workflow, from wherever it is to where the story leaves it. */
export async function runMonth(story: Story, period: string, setting: Setting): Promise<void> {
  const { keyer } = setting.staff;
  const leftWith = period === setting.month ? story.leftWith : 'ledger';
  if (leftWith === 'not-started') return;
  if (period === setting.month) await story.beforeLastMonth?.(setting);

  const { batchType } = story;
  const delivery = story.deliveryFor(period, setting);
  if (delivery.dropped) await drop(delivery.dropped, setting.fileDropRoot);

  // It may have been started by a load that was cut off, or since then by its schedule.
  let batch =
    (await keyer.firstBatch(batchType, period)) ??
    (await keyer.batch('POST /batches', { body: { batchType, period } }));
  let setbacks = 0;

  while (batch.status !== 'finalised' && batch.task?.roles[0] !== leftWith) {
    try {
      batch = await advance(batch, delivery, setting.staff);
    } catch (error) {
      if (++setbacks > SETBACKS_ALLOWED) throw error;
      batch = await recover(batch.id, setting.staff);
    }
  }

  // A keyer who is left with an invoice needs its scan. One that has no scan is keyed for them.
  const wanting = delivery.scan ? batch.attachments.length === 0 : delivery.keyed && !batch.invoice;
  if (wanting) await advance(batch, delivery, setting.staff);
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
