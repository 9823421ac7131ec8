import {
  type BatchRow,
  type Database,
  inTransaction,
  TaskRow,
  type Transaction,
  UserRow,
} from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { lockBatch } from '../batch/locks';
import { notify, SUPERVISORS, theUser } from '../batch/notices';
import { loadOrganisation, timeIn } from '../organisation';
import { openTaskOf } from '../tasks/hand-over';
import { mayDecide } from '../tasks/who-may-decide';

/** When the task next needs chasing, or null once it has been escalated. */
export const nextChaseOf = ({ remindAt, dueAt, escalated }: TaskRow): Date | null =>
  remindAt ?? (escalated ? null : dueAt);

/** Sends the reminder, or escalates, whichever is due. It never decides a task. */
export function chaseTask(db: Database, batchId: string): Promise<void> {
  return inTransaction(db, async (tx) => {
    const batch = await lockBatch(tx, batchId);
    const task = await openTaskOf(tx, batch);
    const next = task && nextChaseOf(task);
    if (!next || next > new Date()) return;

    const due = timeIn((await loadOrganisation(tx)).timeZone, task.dueAt);
    await (task.remindAt ? remind(tx, batch, task, due) : escalate(tx, batch, task, due));
  });
}

async function remind(tx: Transaction, batch: BatchRow, task: TaskRow, due: string) {
  await tx.update(TaskRow, task.id, { remindAt: null });

  const to = task.assigneeId ? theUser(task.assigneeId) : mayDecide(task);
  await notify(tx, batch, to, 'reminder', `the ${task.kind} task is due on ${due}.`);
  await recordOnBatch(tx, batch, null, {
    action: 'reminded',
    summary: `Sent a reminder of the ${task.kind} task`,
  });
}

async function escalate(tx: Transaction, batch: BatchRow, task: TaskRow, due: string) {
  await tx.update(TaskRow, task.id, { escalated: true });

  const holder = task.assigneeId && (await tx.findOneByOrFail(UserRow, { id: task.assigneeId }));
  const news = `the ${task.kind} task was due on ${due}, and is ${holder ? `with ${holder.name}` : 'unassigned'}.`;
  await notify(tx, batch, SUPERVISORS, 'escalated', news);
  await recordOnBatch(tx, batch, null, {
    action: 'escalated',
    summary: `Escalated the overdue ${task.kind} task to supervisors`,
  });
}
