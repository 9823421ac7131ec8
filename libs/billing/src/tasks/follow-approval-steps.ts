import { query, sql, type BatchRow, type Database } from '@preprocessor/database';
import { isDeepStrictEqual } from 'node:util';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../lifecycle/batch-type-of';
import { nudgeWorkflow } from '../lifecycle/with-batch';
import { rolesForFirst, stepsFor, voidApprovals } from './approval-steps';
import { openTaskOf, sendToReview } from './hand-over';

/** Brings a batch that is in review, or approved, into line with the steps that it now calls for. */
export async function followApprovalSteps(tx: Database, batch: BatchRow): Promise<void> {
  const steps = stepsFor((await batchTypeOf(tx, batch)).approvals, batch.totals);
  const given = await query<{ role: string }>(
    tx,
    sql`SELECT role FROM approval WHERE batch_id = ${batch.id} ORDER BY step`,
  );
  const task = await openTaskOf(tx, batch);

  const stand = given.every(({ role }, index) => role === (steps[index]?.role ?? role));
  const left = steps.slice(given.length);
  const approvedAutomatically = !task && given.length === 0;
  const awaitsTheRightPeople = isDeepStrictEqual(
    task?.roles,
    left.length > 0 ? rolesForFirst(left) : undefined,
  );
  if (approvedAutomatically || (stand && awaitsTheRightPeople)) return;

  if (!stand) await voidApprovals(tx, batch.id);
  await sendToReview(tx, batch, task?.reason ?? undefined);
  await nudgeWorkflow(tx, batch.id);
  await recordOnBatch(tx, batch, null, {
    action: 'steps-changed',
    summary: 'The approvals that it needs changed',
  });
}
