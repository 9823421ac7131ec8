import { isDeepStrictEqual } from 'node:util';
import { type BatchRow, query, sql, TaskRow, type Transaction } from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { loadEditors } from '../batch/editors';
import { nudgeWorkflow } from '../batch/with-batch';
import { rolesForFirst, stepsFor, voidApprovals } from './approval-steps';
import { openTaskOf, sendToReview } from './hand-over';

/** Brings a batch that is in review, or approved, into line with its steps and its editors. */
export async function followApprovalSteps(tx: Transaction, batch: BatchRow): Promise<void> {
  const steps = stepsFor((await batchTypeOf(tx, batch)).approvals, batch);
  const given = await query<{ role: string; userId: string }>(
    tx,
    sql`SELECT role, user_id AS "userId" FROM approval WHERE batch_id = ${batch.id} ORDER BY step`,
  );
  const editors = (await loadEditors(tx, batch.id)).map(({ id }) => id);
  const task = await openTaskOf(tx, batch);

  const approvedAutomatically = !task && given.length === 0 && editors.length === 0;
  if (approvedAutomatically) return;

  // Only a person's decision may send a batch to be posted, and never the dropping of a step.
  const left = steps.slice(given.length);
  const stand =
    !(task && left.length === 0) &&
    given.every(
      ({ role, userId }, index) =>
        role === (steps[index]?.role ?? role) && !editors.includes(userId),
    );

  if (stand && isDeepStrictEqual(task?.roles, left.length > 0 ? rolesForFirst(left) : undefined)) {
    if (task?.assigneeId && editors.includes(task.assigneeId)) {
      await tx.update(TaskRow, task.id, { assigneeId: null, claimed: false });
    }
    return;
  }

  if (!stand) await voidApprovals(tx, batch.id);
  await sendToReview(tx, batch, task?.reason ?? undefined);
  await nudgeWorkflow(tx, batch.id);
  await recordOnBatch(tx, batch, null, {
    action: 'steps-changed',
    summary: 'The approvals that it needs changed',
  });
}
