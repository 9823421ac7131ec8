import type { HandOver, Person, Reassignment, TaskResult } from '@preprocessor/contracts';
import { type Database, inTransaction, query, sql, TaskRow } from '@preprocessor/database';
import { IsNull } from 'typeorm';
import { recordOnBatch } from '../audit/record-event';
import { notify, theUser } from '../batch/notices';
import { found, invalidField } from '../refusal';
import { mayDecide } from '../tasks/who-may-decide';
import { withOpenTask } from '../tasks/with-task';
import { forEachTask } from './each-task';

export async function loadCandidates(db: Database, taskId: string): Promise<Person[]> {
  const task = found(await db.findOneBy(TaskRow, { id: taskId }), 'task');
  return query(
    db,
    sql`SELECT id, name FROM app_user WHERE active AND ${mayDecide(task)} ORDER BY name`,
  );
}

/** The task keeps its due time, and its draft, which belongs to the batch. */
export const reassignTask = (
  db: Database,
  actor: Person,
  taskId: string,
  { to, reason }: Reassignment,
) =>
  inTransaction(db, (tx) =>
    withOpenTask(tx, taskId, async (batch, { kind }) => {
      const assignee = (await loadCandidates(tx, taskId)).find(({ id }) => id === to);
      if (to !== null && !assignee) {
        throw invalidField(
          'to',
          `That person may not decide the ${kind} task on batch ${batch.number}.`,
        );
      }

      await tx.update(TaskRow, taskId, { assigneeId: to, claimed: to !== null });
      if (to !== null)
        await notify(
          tx,
          batch,
          theUser(to),
          'assigned',
          `${actor.name} gave you the ${kind} task. ${reason}`,
        );

      await recordOnBatch(tx, batch, actor, {
        action: 'reassigned',
        summary: assignee
          ? `Gave the ${kind} task to ${assignee.name}`
          : `Left the ${kind} task unassigned`,
        comment: reason,
      });
    }),
  );

/** Reassigns each of one person's open tasks. */
export async function handOverTasks(
  db: Database,
  actor: Person,
  handOver: HandOver,
): Promise<TaskResult[]> {
  const tasks = await db.find(TaskRow, {
    where: { assigneeId: handOver.from, outcome: IsNull() },
    order: { createdAt: 'ASC' },
  });
  return forEachTask(tasks, ({ id }) => reassignTask(db, actor, id, handOver));
}
