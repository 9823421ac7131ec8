import type { BatchDetail } from '@preprocessor/contracts';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DemoFile } from './demo-user';
import type { Delivery, Setting, Staff, Story } from './story';

const POLL_MS = 60;

/** Takes one batch through its real workflow, from wherever it is to where the story leaves it. */
export async function runMonth(story: Story, period: string, setting: Setting): Promise<void> {
  const { keyer } = setting.staff;
  const leftWith = period === setting.month ? story.leftWith : 'ledger';
  if (leftWith === 'not-started') return;
  if (period === setting.month) await story.beforeLastMonth?.(setting);

  const { batchType } = story;
  const delivery = story.deliveryFor(period, setting);
  if (delivery.dropped) await drop(delivery.dropped, setting.fileDropRoot);

  const once = { 'Idempotency-Key': `demo ${batchType} ${period}` };
  let batch = await keyer.batch('POST', '/batches', { batchType, period }, once);

  while (batch.status !== 'finalised' && batch.task?.roles[0] !== leftWith) {
    batch = await advance(batch, delivery, setting.staff);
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
  if (status === 'awaiting-input' && file) return keyer.upload(`/batches/${id}/files`, file);
  if (!task) return sleep(POLL_MS).then(() => keyer.batch('GET', `/batches/${id}`));

  if (task.kind === 'review') {
    const approver = staff[task.roles[0] ?? 'reviewer'];
    return approver.batch('POST', `/tasks/${task.id}/approve`, {
      revision,
      acknowledgeWarnings: true,
    });
  }

  if (scan && batch.attachments.length === 0)
    return keyer.upload(`/batches/${id}/attachments`, scan);
  if (keyed && !batch.invoice)
    return keyer.batch('PATCH', `/batches/${id}`, { revision, ...keyed });
  return keyer.batch('POST', `/tasks/${task.id}/submit`, { revision, comment });
}

async function drop({ name, content }: DemoFile, root: string) {
  await mkdir(dirname(join(root, name)), { recursive: true });
  await writeFile(join(root, name), content);
}
