import type { TaskOutcome } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  entitiesOf,
  firstOf,
  query,
  read,
  sql,
  TaskRow,
  type Transaction,
} from '@preprocessor/database';
import { batchTypeOf } from '../batch/batch-type-of';
import { notify, theUser } from '../batch/notices';
import { moveTo } from '../batch/statuses';
import { addBusinessDays } from '../calendar/business-days';
import { loadOrganisation } from '../organisation';
import { loadApprovers, rolesForFirst, stepsFor, voidApprovals } from './approval-steps';
import { mayDecide } from './who-may-decide';

export const openTaskOf = (db: Database, batch: BatchRow): Promise<TaskRow | null> =>
  read(db, firstOf(entitiesOf(db, TaskRow, sql`WHERE batch_id = ${batch.id} AND outcome IS NULL`)));

export async function closeTask(
  tx: Transaction,
  batch: BatchRow,
  task: TaskRow,
  outcome: TaskOutcome,
): Promise<void> {
  await tx.update(TaskRow, task.id, { outcome, closedAt: new Date(), totals: batch.totals });
}

export async function withdrawTask(tx: Transaction, batch: BatchRow): Promise<void> {
  const task = await openTaskOf(tx, batch);
  if (task) await closeTask(tx, batch, task, 'withdrawn');
}

/** Opens a keying task, for whoever had the last one if they can still take it. */
export async function sendToKeying(
  tx: Transaction,
  batch: BatchRow,
  reason?: string,
): Promise<void> {
  await withdrawTask(tx, batch);
  await voidApprovals(tx, batch.id);
  moveTo(batch, 'keying');

  const last = await tx.findOne(TaskRow, {
    where: { batchId: batch.id, kind: 'keying' },
    order: { createdAt: 'DESC' },
  });

  // Adding a file only interrupts keying, so it starts no new clock.
  const { dueAt, remindAt, escalated, reason: earlier } = last ?? {};
  const resumed = last?.outcome === 'withdrawn' &&
    !reason && { dueAt, remindAt, escalated, reason: earlier };

  await openTask(
    tx,
    batch,
    { kind: 'keying', roles: ['keyer'], reason, ...resumed },
    last?.assigneeId,
  );
}

/** Opens the next approval step, or sends the batch to be finalised if none is left. */
export async function sendToReview(
  tx: Transaction,
  batch: BatchRow,
  reason?: string,
): Promise<void> {
  await withdrawTask(tx, batch);

  const { approvals } = await batchTypeOf(tx, batch);
  const given = (await loadApprovers(tx, batch.id)).length;
  const left = stepsFor(approvals, batch).slice(given);

  moveTo(batch, left.length === 0 ? 'finalising' : 'review');
  if (left.length > 0)
    await openTask(tx, batch, {
      kind: 'review',
      step: given + 1,
      roles: rolesForFirst(left),
      reason,
    });
}

/** It goes to the first who may decide it of `holder`, the default assignee, and whoever started it. */
async function openTask(
  tx: Transaction,
  batch: BatchRow,
  values: Partial<TaskRow>,
  holder?: string | null,
) {
  const type = await batchTypeOf(tx, batch);
  const calendar = await loadOrganisation(tx);
  const days = values.kind === 'keying' ? type.keyingDays : type.reviewDays;
  const after = (part: number) => addBusinessDays(new Date(), days * part, calendar);

  const task = await tx.save(
    tx.create(TaskRow, { batchId: batch.id, remindAt: after(0.5), dueAt: after(1), ...values }),
  );

  const starter = task.kind === 'keying' ? batch.createdBy : null;
  const [assignee] = await query<{ id: string }>(
    tx,
    sql`SELECT id FROM app_user
        WHERE (id = ${holder} OR username = ${type.defaultAssignee} OR id = ${starter})
          AND active AND ${mayDecide(task)}
        ORDER BY id = ${holder} DESC, username = ${type.defaultAssignee} DESC LIMIT 1`,
  );
  if (!assignee) return;

  await tx.update(TaskRow, task.id, { assigneeId: assignee.id });
  // Whoever has just started the batch, or added a file to it, needs no telling.
  if ((assignee.id === starter || assignee.id === holder) && !task.reason) return;
  await notify(
    tx,
    batch,
    theUser(assignee.id),
    'assigned',
    `you have a ${task.kind} task. ${task.reason ?? ''}`.trim(),
  );
}
