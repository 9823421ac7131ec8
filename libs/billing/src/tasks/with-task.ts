import type { SignedInUser } from '@preprocessor/contracts';
import { type BatchRow, read, TaskRow, type Transaction } from '@preprocessor/database';
import { changeBatch } from '../batch/with-batch';
import { conflict, found } from '../refusal';
import { objectionTo } from './who-may-decide';

export type TaskWork = (batch: BatchRow, task: TaskRow) => Promise<void>;

/** Works on an open task under its batch's lock, and gives the batch's id. */
export async function withOpenTask(
  tx: Transaction,
  taskId: string,
  work: TaskWork,
): Promise<string> {
  const { batchId } = found(await tx.findOneBy(TaskRow, { id: taskId }), 'task');

  await changeBatch(tx, batchId, async (_, batch) => {
    // Read again: another decision may have committed while this one waited for the lock.
    const task = await tx.findOneByOrFail(TaskRow, { id: taskId });
    if (task.outcome) {
      throw conflict(
        'task-closed',
        `This task on batch ${batch.number} was already ${task.outcome}.`,
      );
    }
    await work(batch, task);
  });

  return batchId;
}

/** The same, for a person who must be allowed to decide the task, and who thereby claims it. */
export function takeTask(tx: Transaction, actor: SignedInUser, taskId: string, work: TaskWork) {
  return withOpenTask(tx, taskId, async (batch, task) => {
    const objection = await read(tx, objectionTo(actor, batch.id));
    if (objection) throw objection;

    const claim = { assigneeId: actor.id, claimed: true };
    if (!task.claimed || task.assigneeId !== actor.id) await tx.update(TaskRow, task.id, claim);
    await work(batch, Object.assign(task, claim));
  });
}
