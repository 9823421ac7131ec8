import type { TaskOutcome } from '@preprocessor/contracts';
import { TaskRow, UserRow, type BatchRow, type Database } from '@preprocessor/database';
import { IsNull } from 'typeorm';
import { batchTypeOf } from '../lifecycle/batch-type-of';
import { moveTo } from '../lifecycle/statuses';
import { loadApprovers, rolesForFirst, stepsFor, voidApprovals } from './approval-steps';
import { barFrom } from './who-may-decide';

export const openTaskOf = (db: Database, batch: BatchRow): Promise<TaskRow | null> =>
  db.findOneBy(TaskRow, { batchId: batch.id, outcome: IsNull() });

export async function closeTask(tx: Database, task: TaskRow, outcome: TaskOutcome): Promise<void> {
  await tx.save(tx.merge(TaskRow, task, { outcome, closedAt: new Date() }));
}

export async function withdrawTask(tx: Database, batch: BatchRow): Promise<void> {
  const task = await openTaskOf(tx, batch);
  if (task) await closeTask(tx, task, 'withdrawn');
}

/** Opens a keying task for whoever had the last one, or the default assignee, or who started it. */
export async function sendToKeying(tx: Database, batch: BatchRow, reason?: string): Promise<void> {
  await withdrawTask(tx, batch);
  await voidApprovals(tx, batch.id);
  moveTo(batch, 'keying');

  const last = await tx.findOne(TaskRow, {
    where: { batchId: batch.id, kind: 'keying' },
    order: { createdAt: 'DESC' },
  });
  const interrupted = last?.outcome === 'withdrawn' ? last : undefined;

  await openTask(
    tx,
    { batchId: batch.id, kind: 'keying', roles: ['keyer'], reason: reason ?? interrupted?.reason },
    [last?.assigneeId, await defaultAssigneeOf(tx, batch), batch.createdBy],
  );
}

/** Opens the next approval step, or sends the batch to be finalised if none is left. */
export async function sendToReview(tx: Database, batch: BatchRow, reason?: string): Promise<void> {
  await withdrawTask(tx, batch);

  const { approvals } = await batchTypeOf(tx, batch);
  const given = (await loadApprovers(tx, batch.id)).length;
  const left = stepsFor(approvals, batch.totals).slice(given);

  moveTo(batch, left.length === 0 ? 'finalising' : 'review');
  if (left.length === 0) return;

  await openTask(
    tx,
    { batchId: batch.id, kind: 'review', step: given + 1, roles: rolesForFirst(left), reason },
    [await defaultAssigneeOf(tx, batch)],
  );
}

async function defaultAssigneeOf(tx: Database, batch: BatchRow) {
  const { defaultAssignee: username } = await batchTypeOf(tx, batch);
  return username && (await tx.findOneBy(UserRow, { username }))?.id;
}

/** The task goes to the first of the candidates who may decide it, or else to nobody. */
async function openTask(
  tx: Database,
  values: Partial<TaskRow>,
  candidates: (string | null | undefined)[],
) {
  const task = await tx.save(tx.create(TaskRow, values));

  for (const id of candidates) {
    const user = id && (await tx.findOneBy(UserRow, { id, active: true }));
    if (!user || (await barFrom(tx, user, task))) continue;

    await tx.update(TaskRow, task.id, { assigneeId: user.id });
    return;
  }
}
