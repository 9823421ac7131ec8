import type { Person, Totals } from '@preprocessor/contracts';
import { type BatchRow, TaskRow, type Transaction } from '@preprocessor/database';
import { changesBetween } from '../audit/changes-between';
import { recordOnBatch } from '../audit/record-event';
import { noteEditor } from '../batch/editors';
import { hasInput } from '../batch/has-input';
import { nudgeWorkflow } from '../batch/with-batch';
import { loadOrganisation } from '../organisation';
import { amountText, counted } from '../phrases';
import { voidApprovals } from '../tasks/approval-steps';
import { followApprovalSteps } from '../tasks/follow-approval-steps';
import { openTaskOf, sendToKeying, sendToReview } from '../tasks/hand-over';
import { PROGRAM_VERSION } from '../version';
import { priceAndCheck } from './price-and-check';

/**
 * Reprices a locked batch because something outside it may have changed. What is posted must be what
 * was approved, so if the figures move its approvals are void and it is reviewed again.
 * `author` is whoever changed set-up, who then becomes one of its editors.
 */
export async function followOutsideChange(
  tx: Transaction,
  batch: BatchRow,
  occasion: string,
  author?: Person,
): Promise<void> {
  const before = batch.totals;
  const wasUpgraded = batch.figuresHash !== null && batch.pricedVersion !== PROGRAM_VERSION;
  const cause = wasUpgraded ? `Pre-Processor was upgraded to ${PROGRAM_VERSION}` : occasion;

  const moved = await priceAndCheck(tx, batch, { keepWarnings: batch.status === 'finalising' });

  if (moved) {
    if (author) await noteEditor(tx, batch.id, author);
    batch.revision += 1;

    const { taxName } = await loadOrganisation(tx);
    await recordOnBatch(tx, batch, null, {
      action: 'repriced',
      summary: `Repriced. ${cause}`,
      changes: changesBetween(describe(before, taxName), describe(batch.totals, taxName)),
    });
  }

  if (!isBeingApproved(batch)) return;

  if (batch.errors > 0 && hasInput(batch)) {
    const reason = `${cause}, which left ${counted(batch.errors, 'error')} to mend.`;
    await sendToKeying(tx, batch, reason);
    await recordOnBatch(tx, batch, null, {
      action: 'sent-back',
      summary: 'Sent back for keying',
      comment: reason,
    });
  } else if (moved || batch.errors > 0) {
    await reviewAgain(tx, batch, `${cause}, ${effect(before, batch.totals)}.`);
  }

  if (isBeingApproved(batch)) await followApprovalSteps(tx, batch);
}

const isBeingApproved = ({ status }: BatchRow) => status === 'review' || status === 'finalising';

async function reviewAgain(tx: Transaction, batch: BatchRow, reason: string) {
  const task = await openTaskOf(tx, batch);
  if (task?.step === 1) {
    await tx.update(TaskRow, task.id, { reason });
    return;
  }

  await voidApprovals(tx, batch.id);
  await sendToReview(tx, batch, reason);
  await nudgeWorkflow(tx, batch.id);
  await recordOnBatch(tx, batch, null, {
    action: 'sent-back',
    summary: 'Sent back for review, since its approval was for other figures',
    comment: reason,
  });
}

const effect = (before: Totals, after: Totals) =>
  before.revenue === after.revenue
    ? 'which changed the charges but not their total'
    : `which moved the revenue from ${amountText(before.revenue)} to ${amountText(after.revenue)}`;

const describe = ({ cost, revenue, tax }: Totals, taxName: string) => ({
  Cost: amountText(cost),
  Revenue: amountText(revenue),
  [`${taxName} on revenue`]: amountText(tax),
});
