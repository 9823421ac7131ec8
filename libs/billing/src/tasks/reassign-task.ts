import type { Person, Reassignment } from '@preprocessor/contracts';
import { inTransaction, query, sql, TaskRow, type Database } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { notify, theUser } from '../notices';
import { found, invalidField } from '../refusal';
import { mayDecide } from './who-may-decide';
import { withOpenTask } from './with-task';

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
